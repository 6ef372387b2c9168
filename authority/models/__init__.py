from .access import ApiToken, FailedLogin
from .actors import SYSTEM, Actor, user_id_of, user_of
from .codes import (
    CODE_MODELS,
    ChangeCode,
    CodeListEntry,
    CountryCode,
    EntityCode,
    Gender,
    LanguageCode,
    Level,
    RelationCode,
    ShippedCode,
    SubjectCategory,
    Subset,
    UsageCode,
    current_code_lists,
)
from .datestamps import Datestamp
from .deliveries import DeliveryVerdict, Transmission
from .editorial import CorrectionRequest, Delivery
from .faults import CheckState, Fault, FaultKind, PendingCheck
from .imports import HarvestMark, HeldUpdate, PendingIndex
from .installation import Installation, write_options
from .names import IndexedName, IndexedWord, OtherNumber, SearchTerms, WordKey
from .parked_forms import ParkedForm
from .plain_labels import PlainLabel, current_row_kinds
from .rebuilds import Rebuild
from .record_templates import RecordTemplate
from .records import AuthorityRecord, FormerNumber, KnownSource
from .relations import Relation
from .revisions import Batch, Revision
from .rules import RuleSwitch
from .standings import Standing
from .titles import BundleMember, ConcordanceEntry, TitleHeading, TitleRecord, TitleRevision
from .uploads import Upload
from .users import Role, User

__all__ = [
    "CODE_MODELS",
    "SYSTEM",
    "Actor",
    "ApiToken",
    "AuthorityRecord",
    "Batch",
    "BundleMember",
    "ChangeCode",
    "CheckState",
    "CodeListEntry",
    "ConcordanceEntry",
    "CorrectionRequest",
    "CountryCode",
    "Datestamp",
    "Delivery",
    "DeliveryVerdict",
    "EntityCode",
    "FailedLogin",
    "Fault",
    "FaultKind",
    "FormerNumber",
    "Gender",
    "HarvestMark",
    "HeldUpdate",
    "IndexedName",
    "IndexedWord",
    "Installation",
    "KnownSource",
    "LanguageCode",
    "Level",
    "OtherNumber",
    "ParkedForm",
    "PendingCheck",
    "PendingIndex",
    "PlainLabel",
    "Rebuild",
    "RecordTemplate",
    "Relation",
    "RelationCode",
    "Revision",
    "Role",
    "RuleSwitch",
    "SearchTerms",
    "ShippedCode",
    "Standing",
    "SubjectCategory",
    "Subset",
    "TitleHeading",
    "TitleRecord",
    "TitleRevision",
    "Transmission",
    "Upload",
    "UsageCode",
    "User",
    "WordKey",
    "current_code_lists",
    "current_row_kinds",
    "user_id_of",
    "user_of",
    "write_options",
]
