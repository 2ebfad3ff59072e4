// Package rc defines the one error type of mish: Stata's return code, a message, and advice.
package rc

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

// Code is a Stata return code. Scripts branch on it through _rc.
type Code int

// The return codes that mish raises.
const (
	Break            Code = 1
	TimedOut         Code = 2
	DataChanged      Code = 4
	NotSorted        Code = 5
	NothingFound     Code = 6
	WrongKind        Code = 7
	NullAssertion    Code = 8
	AssertionFalse   Code = 9
	Required         Code = 100
	NotAllowed       Code = 101
	TooFewVariables  Code = 102
	TooManyVariables Code = 103
	TypeMismatch     Code = 109
	AlreadyDefined   Code = 110
	NotFound         Code = 111
	OutOfContext     Code = 119
	InvalidFormat    Code = 120
	InvalidNumlist   Code = 121
	NumlistTooShort  Code = 122
	NumlistTooLong   Code = 123
	NumlistUnsorted  Code = 124
	OutOfRange       Code = 125
	NumlistFraction  Code = 126
	NumlistMissing   Code = 127
	TooLong          Code = 130
	NotLinear        Code = 131
	Unbalanced       Code = 132
	UnknownFunction  Code = 133
	TooManyValues    Code = 134
	FewCategories    Code = 148
	ManyCategories   Code = 149
	NotRClass        Code = 151
	NotEClass        Code = 152
	NotSClass        Code = 153
	LabelConflict    Code = 180
	LabelOnString    Code = 181
	NotByable        Code = 190
	BadDeclaration   Code = 197
	Syntax           Code = 198
	UnknownCommand   Code = 199
	NoEstimates      Code = 301
	NoLastTest       Code = 302
	NoEquation       Code = 303
	WrongEstimates   Code = 321
	BadEstimates     Code = 322
	FractionalWeight Code = 401
	NegativeWeight   Code = 402
	Inconsistent     Code = 412
	NoConvergence    Code = 430
	BadTimes         Code = 451
	BadFactor        Code = 452
	BadData          Code = 459
	VaryingFPC       Code = 461
	BadFPC           Code = 462
	Failed           Code = 498
	Conformability   Code = 503
	MatrixMissing    Code = 504
	NotSymmetric     Code = 505
	NotPositive      Code = 506
	NameConflict     Code = 507
	FileNotFound     Code = 601
	FileExists       Code = 602
	CannotOpen       Code = 603
	NotStataFormat   Code = 610
	UnexpectedEnd    Code = 612
	AlreadyPreserved Code = 621
	NothingPreserved Code = 622
	HostNotFound     Code = 631
	ServerRefused    Code = 672
	NoNetwork        Code = 677
	WebError         Code = 679
	CannotWrite      Code = 693
	NoProcess        Code = 702
	VariableLimit    Code = 900
	ObservationLimit Code = 901
	MemoryLimit      Code = 909
	MatrixLimit      Code = 915
	MacroLimit       Code = 920
	NestingLimit     Code = 1000
	NotFeasible      Code = 1400
	NoObservations   Code = 2000
	FewObservations  Code = 2001
	Internal         Code = 9999
)

// Error is a failure that the user can act on.
type Error struct {
	Code    Code
	Message string   // the first line, in Stata's words where it has some
	Advice  []string // what is at fault and what to type instead, a line each
	Within  string   // the program that failed, with its place, if any
	File    string   // the script that was running, if any
	Line    int

	culprit, caret Mark // in some part of the command, and in the whole
}

// New returns an error whose message is formatted as by fmt.Sprintf.
func New(code Code, message string, args ...any) *Error {
	named := firstString(args)
	return &Error{Code: code, Message: fmt.Sprintf(message, args...), culprit: Mark{named, 0, len(named)}}
}

// Advise adds a line of advice and returns e.
func (e *Error) Advise(advice string, args ...any) *Error {
	e.Advice = append(e.Advice, fmt.Sprintf(advice, args...))
	return e
}

// Error returns the message, with the advice and the place indented beneath it.
func (e *Error) Error() string {
	lines := append([]string{e.Message}, e.Advice...)
	if e.Within != "" {
		lines = append(lines, "("+e.Within+")")
	}
	if e.File != "" {
		lines = append(lines, fmt.Sprintf("(%s, line %d)", e.File, e.Line))
	}
	return strings.Join(lines, "\n    ")
}

// From returns err, which must not be nil, as an *Error. A cancelled context is a Break.
func From(err error) *Error {
	var known *Error
	switch {
	case errors.As(err, &known):
		return known
	case errors.Is(err, context.Canceled):
		return New(Break, "--Break--")
	}
	return New(Failed, "%v", err)
}

// Of returns the return code of err: 0 for nil.
func Of(err error) Code {
	if err == nil {
		return 0
	}
	return From(err).Code
}
