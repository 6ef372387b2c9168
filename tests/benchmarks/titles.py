"""The processes that fill field 5550, each as a command and on titles that all give it work."""

import json
import random
import subprocess
import tempfile
import time
from pathlib import Path

from authority.gnd.identifiers import check_digit
from tests.installation import Installed

SUBJECTS = 5000
_XML = (
    '<xMetaDiss xmlns:dc="http://purl.org/dc/elements/1.1/"'
    ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><dc:title>Titel</dc:title><dc:subject'
    ' xsi:type="xMetaDiss:SWD">Wort {0}</dc:subject><dc:subject xsi:type="xMetaDiss:GND">Begriff'
    " {0}</dc:subject><dc:identifier>urn:nbn:de:0000-{0}</dc:identifier></xMetaDiss>"
)


def _number(index):
    digits = f"99{index:07}"
    return digits + check_digit(digits + "0")


def _subject(index):
    return (
        f"002@ $0Ts1\n003@ $0{_number(index)}\n007K $agnd$0{_number(index)}\n037G"
        f" $c570.{index}$d4\n041A $aBegriff {index}\n"
    )


def _title(index, generator):
    first, second, third, fourth, fifth = generator.sample(range(SUBJECTS), 5)
    notes = "".join(f"047A $a{generator.randbytes(40).hex()}\n" for _ in range(12))
    return (
        f"002@ $0Aa\n003@ $0T{index}\n004U $0urn:nbn:de:0000-{index}\n021A $aTitel {index}$hvon"
        f" jemandem\n039D $aOnline-Ausg.$9T{index ^ 1}\n044K $bgnd$5{_number(first)}\n044N"
        f" $bstw$0(DE-STW){second}-0$aWort\n044N $bstw$0(DE-STW){third}-0$aWort\n045E $e570\n045F"
        f" $a570\n045F/01 $a570.{fourth}\n045F/02 $a570.{fifth}\n{notes}"
    )


def run(size, tell):
    with tempfile.TemporaryDirectory(prefix="gndweb-benchmark-") as name:
        folder, generator = Path(name), random.Random(5550)
        folder.chmod(0o711)  # The database's account must get through.
        installed = Installed(folder / "data")
        texts = [
            *map(_subject, range(SUBJECTS)),
            *(_title(index, generator) for index in range(size)),
        ]
        (folder / "records").write_text("\n".join(texts))
        (folder / "stw").write_text(
            "".join(f"{index}-0;{_number(index)}\n" for index in range(SUBJECTS))
        )
        (folder / "delivered").write_text(f"<all>{''.join(map(_XML.format, range(size)))}</all>")

        def timed(*arguments):
            tell(f"Measuring: {arguments[0]} {Path(arguments[1]).name}")
            started = time.perf_counter()
            with installed.start(*arguments, "--json", stdout=subprocess.PIPE) as process:
                return json.loads(process.stdout.read()), round(time.perf_counter() - started, 1)

        with installed.serving():
            installed.run("load_concordance", "stw", folder / "stw")
            figures = {
                "titles": size,
                "import_seconds": timed("import_records", folder / "records")[1],
            }
            for process in (
                ["broadcast"],
                ["parallel"],
                ["concordance"],
                ["ddc"],
                ["xmetadiss", folder / "delivered"],
            ):
                counts, figures[f"{process[0]}_seconds"] = timed("generate_headings", *process)
                assert counts["titles"] > 0.99 * size, counts
        return figures
