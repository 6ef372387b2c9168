"""Two `serve` instances on one database, which get the requests in turn as behind a proxy."""

from urllib.parse import quote

from tests.installation import Installed

from .serving import Session, measure_crowd


def measure_two_servers(installed, session, size):
    """The second has only the database and the secret key in common with the first."""
    socket_folder = quote(str(installed.folder / "postgres"), safe="")
    second = Installed(
        installed.folder.parent / "second-server",
        DATABASE_URL=f"postgresql://postgres@{socket_folder}/postgres",
        GNDWEB_SECRET_KEY=(installed.folder / "secret-key").read_text().strip(),
        GNDWEB_LOG_LEVEL="WARNING",
    )
    with second.serving() as running:
        both = Session(session.address, session.cookies, also=[running.address])
        measure_crowd(both, size, seed=200, seconds=5)  # Warms the new workers.
        figures = measure_crowd(both, size, seed=300)
    return {f"two_servers_{name}": value for name, value in figures.items()}
