"""Sets urllib3 up: the proxy that the environment names, and when a request is repeated."""

import logging
from urllib.parse import unquote, urlsplit
from urllib.request import getproxies, proxy_bypass

from urllib3 import PoolManager, ProxyManager, Retry, make_headers
from urllib3.exceptions import InvalidHeader

# Its warnings quote the address, which may hold an access token.
logging.getLogger("urllib3").setLevel(logging.ERROR)


class _Retry(Retry):
    # Without 413, by which OAI-PMH asks for a shorter period and not for patience.
    RETRY_AFTER_STATUS_CODES = frozenset({429, 503})

    def parse_retry_after(self, retry_after: str) -> float:
        """An unreadable header counts as none, so the usual pause applies."""
        try:
            return super().parse_retry_after(retry_after)
        except (InvalidHeader, ValueError):
            return 0


# For a request that a person waits for, or that must not take effect twice.
ONCE = Retry(total=False)
# For commands. The pauses double, and add up to two minutes unless the service names its own.
PATIENTLY = _Retry(
    total=7,
    connect=2,
    read=3,
    other=0,
    status_forcelist=(429, 502, 503, 504),
    backoff_factor=1,
    retry_after_max=600,
    raise_on_status=False,
)


def pool_for(url: str) -> PoolManager:
    """Connects directly, or as `http_proxy`, `https_proxy` and `no_proxy` say."""
    address = urlsplit(url)
    proxy_url = getproxies().get(address.scheme)
    if not proxy_url or proxy_bypass(address.netloc):
        return PoolManager()
    proxy = urlsplit(proxy_url if "://" in proxy_url else f"http://{proxy_url}")
    headers = {}
    if proxy.username:
        login = f"{unquote(proxy.username)}:{unquote(proxy.password or '')}"
        headers = make_headers(proxy_basic_auth=login)
    _login, _at, host_and_port = proxy.netloc.rpartition("@")
    return ProxyManager(f"{proxy.scheme}://{host_and_port}", proxy_headers=headers)
