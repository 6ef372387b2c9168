"""Parses CQL. What the service could only answer wrongly is refused with its diagnostic."""

import re
from collections import deque
from typing import NamedTuple

from .diagnostics import DiagnosticError, Problem

MAX_LENGTH = 4000
MAX_OPERATORS = 50
MAX_DEPTH = 20

_TOKEN = re.compile(
    r'\s*(?:"(?P<quoted>(?:[^"\\]|\\.)*)"|(?P<symbol>==|<>|<=|>=|[()=<>/])|(?P<word>[^\s()=<>"/]+))',
    re.DOTALL,
)
_COMPARISONS = ("=", "==", "<>", "<", ">", "<=", ">=")
_OPERATORS = ("and", "or", "not")
_KEYWORDS = (*_OPERATORS, "prox", "sortby")


class Clause(NamedTuple):
    """One condition of a query, such as `dnb.per = Goethe`. The term still has its backslashes."""

    index_name: str
    relation: str
    term: str


class Combination(NamedTuple):
    operator: str
    left: "Query"
    right: "Query"


Query = Clause | Combination


class _Token(NamedTuple):
    kind: str
    text: str

    @property
    def symbol(self) -> str:
        return self.text if self.kind == "symbol" else ""

    @property
    def keyword(self) -> str:
        word = self.text.lower()
        return word if self.kind == "word" and word in _KEYWORDS else ""

    @property
    def is_text(self) -> bool:
        return self.kind in ("word", "quoted")


_END = _Token("end", "the end of the query")


def parse(text: str) -> Query:
    if len(text) > MAX_LENGTH:
        raise DiagnosticError(Problem.TOO_MANY_CHARACTERS_IN_QUERY, MAX_LENGTH)
    return _Parser(_tokens(text.strip())).whole_query()


def _tokens(text: str) -> deque[_Token]:
    tokens: deque[_Token] = deque()
    position = 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None or match.lastgroup is None:
            raise DiagnosticError(Problem.INVALID_OR_UNSUPPORTED_USE_OF_QUOTES, text[position:])
        tokens.append(_Token(match.lastgroup, match[match.lastgroup]))
        position = match.end()
    return tokens


class _Parser:
    def __init__(self, tokens: deque[_Token]) -> None:
        self._tokens = tokens
        self._operators = 0

    @property
    def _next(self) -> _Token:
        return self._tokens[0] if self._tokens else _END

    def _take(self) -> _Token:
        return self._tokens.popleft() if self._tokens else _END

    def _take_text(self) -> str:
        if not self._next.is_text:
            raise self._unexpected()
        return self._take().text

    def _unexpected(self) -> DiagnosticError:
        return DiagnosticError(Problem.QUERY_SYNTAX_ERROR, f"Unexpected: {self._next.text}")

    def whole_query(self) -> Query:
        query = self._query(depth=0)
        if self._next.keyword == "sortby":
            raise DiagnosticError(Problem.SORT_NOT_SUPPORTED, "sortBy")
        if self._tokens:
            raise self._unexpected()
        return query

    def _query(self, depth: int) -> Query:
        """Parses clauses with operators between them. All operators bind alike, from left to right."""
        if self._next.symbol == ">":
            raise DiagnosticError(Problem.QUERY_FEATURE_UNSUPPORTED, "prefix assignment")
        query = self._operand(depth)
        while self._next.keyword in _OPERATORS:
            operator = self._take().keyword
            self._refuse_modifier(Problem.UNSUPPORTED_BOOLEAN_MODIFIER)
            self._operators += 1
            if self._operators > MAX_OPERATORS:
                raise DiagnosticError(Problem.TOO_MANY_BOOLEAN_OPERATORS_IN_QUERY, MAX_OPERATORS)
            query = Combination(operator, query, self._operand(depth))
        if self._next.keyword == "prox":
            raise DiagnosticError(Problem.PROXIMITY_NOT_SUPPORTED, "prox")
        return query

    def _operand(self, depth: int) -> Query:
        if self._next.symbol != "(":
            return self._clause()
        if depth == MAX_DEPTH:
            problem = Problem.INVALID_OR_UNSUPPORTED_USE_OF_PARENTHESES
            raise DiagnosticError(problem, f"More than {MAX_DEPTH} levels")
        self._take()
        query = self._query(depth + 1)
        if self._next.symbol != ")":
            raise self._unexpected()
        self._take()
        return query

    def _clause(self) -> Clause:
        first = self._take_text()
        is_named_relation = self._next.is_text and not self._next.keyword
        if not is_named_relation and self._next.symbol not in _COMPARISONS:
            return Clause("cql.serverChoice", "=", first)
        relation = self._take().text.lower().removeprefix("cql.")
        self._refuse_modifier(Problem.UNSUPPORTED_RELATION_MODIFIER)
        return Clause(first, relation, self._take_text())

    def _refuse_modifier(self, problem: Problem) -> None:
        if self._next.symbol == "/":
            self._take()
            raise DiagnosticError(problem, self._take_text())
