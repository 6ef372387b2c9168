"""The parameters of each page that is no search."""

from .parameters import MAX_ID, MAX_VERSION, Flag, Parameters, Text, TextList, WholeNumber


class PageParameters(Parameters):
    """A page number. It stays text, since Django's Paginator finds a page for any value."""

    page = Text()


class AfterParameters(Parameters):
    """The id of the row after which a list goes on."""

    after = WholeNumber(most=MAX_ID)


class RecordParameters(Parameters):
    stay = Flag()


# "from" cannot be the name of an attribute.
RecordParameters.base_fields["from"] = Text()


class IncomingParameters(AfterParameters):
    tag = Text()
    code = Text()


class WorklistParameters(Parameters):
    rule = Text()
    tag = Text()
    code = Text()
    type = Text()


class VersionParameters(Parameters):
    """`version` is the one that the user saw, and `wanted` the one to restore."""

    version = WholeNumber(most=MAX_VERSION)
    wanted = WholeNumber(most=MAX_VERSION)


class HeldUpdateParameters(Parameters):
    version = WholeNumber(most=MAX_VERSION)
    digest = Text()
    take = Flag()


class MergeParameters(Parameters):
    winner = Text()
    version = WholeNumber(most=MAX_VERSION)
    loser_version = WholeNumber(most=MAX_VERSION)
    moved = TextList()


class ExportParameters(Parameters):
    """With an `id`, one record; else the result of the search that the other parameters name."""

    id = Text(None)
    format = Text("marcxml")
    nfd = Flag()


class TitleExportParameters(ExportParameters):
    format = Text("pica-plus")
    download = Flag()


class TitleSearchParameters(Parameters):
    q = Text(max_length=500)
    heading = Text(max_length=500)
    source = Text(max_length=500)
    provenance = Text(max_length=500)


class EditorParameters(Parameters):
    """What a record form opens with: a Hinweissatz, a heading, an earlier version, the worklist."""

    reference = Flag()
    template = WholeNumber(most=MAX_ID)
    name = Text()
    version = WholeNumber(most=MAX_VERSION)
    work = Flag()


class DetourParameters(Parameters):
    """The parked form that a target is made `for`, or the one to `resume` with a `link` to it."""

    resume = Text()
    link = Text()


DetourParameters.base_fields["for"] = Text()


class TextLineParameters(Parameters):
    line = WholeNumber(most=10**6)
    link = Text()
    code = Text()


class CodeOptionParameters(Parameters):
    tag = Text()
    code = Text()
    type = Text()
    entity = TextList()
    current = Text()
