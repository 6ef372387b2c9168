"""The standard diagnostics of SRU that this service gives."""

from enum import IntEnum


class Problem(IntEnum):
    """SRU's diagnostics. Each name is the standard's message, and each value its number."""

    SYSTEM_TEMPORARILY_UNAVAILABLE = 2
    UNSUPPORTED_OPERATION = 4
    UNSUPPORTED_VERSION = 5
    UNSUPPORTED_PARAMETER_VALUE = 6
    MANDATORY_PARAMETER_NOT_SUPPLIED = 7
    UNSUPPORTED_PARAMETER = 8
    QUERY_SYNTAX_ERROR = 10
    TOO_MANY_CHARACTERS_IN_QUERY = 12
    INVALID_OR_UNSUPPORTED_USE_OF_PARENTHESES = 13
    INVALID_OR_UNSUPPORTED_USE_OF_QUOTES = 14
    UNSUPPORTED_CONTEXT_SET = 15
    UNSUPPORTED_INDEX = 16
    UNSUPPORTED_RELATION = 19
    UNSUPPORTED_RELATION_MODIFIER = 20
    EMPTY_TERM_UNSUPPORTED = 27
    MASKING_CHARACTER_NOT_SUPPORTED = 28
    ANCHORING_CHARACTER_NOT_SUPPORTED = 31
    TERM_IN_INVALID_FORMAT_FOR_INDEX_OR_RELATION = 36
    TOO_MANY_BOOLEAN_OPERATORS_IN_QUERY = 38
    PROXIMITY_NOT_SUPPORTED = 39
    UNSUPPORTED_BOOLEAN_MODIFIER = 46
    QUERY_FEATURE_UNSUPPORTED = 48
    MASKING_CHARACTER_IN_UNSUPPORTED_POSITION = 49
    TOO_MANY_MATCHING_RECORDS = 60
    FIRST_RECORD_POSITION_OUT_OF_RANGE = 61
    UNKNOWN_SCHEMA_FOR_RETRIEVAL = 66
    UNSUPPORTED_RECORD_PACKING = 71
    XPATH_RETRIEVAL_UNSUPPORTED = 72
    SORT_NOT_SUPPORTED = 80
    STYLESHEETS_NOT_SUPPORTED = 110
    RESPONSE_POSITION_OUT_OF_RANGE = 120
    TOO_MANY_TERMS_REQUESTED = 121


class DiagnosticError(Exception):
    def __init__(self, problem: Problem, details: object) -> None:
        super().__init__(problem, details)
        self.problem, self.details = problem, str(details)[:200]

    @property
    def uri(self) -> str:
        return f"info:srw/diagnostic/1/{self.problem.value}"

    @property
    def message(self) -> str:
        return self.problem.name.replace("_", " ").capitalize()
