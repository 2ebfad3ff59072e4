package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Match is where a pattern was found. The zero Match has only empty groups.
type Match struct {
	subject string
	bounds  []int // start and end of each group, or -1
	names   []string
}

// Found reports whether there was a match.
func (m Match) Found() bool { return m.bounds != nil }

// Group returns what group n matched, or ""; group 0 is the whole match.
func (m Match) Group(n int) string {
	if n < 0 || n >= len(m.bounds)/2 || m.bounds[2*n] < 0 {
		return ""
	}
	return m.subject[m.bounds[2*n]:m.bounds[2*n+1]]
}

// Named returns what the group (?<name>...) matched, or "".
func (m Match) Named(name string) string {
	if name == "" {
		return ""
	}
	return m.Group(slices.Index(m.names, name))
}

// thread is one way through the program. Threads share bounds, so a change makes a copy.
type thread struct {
	at     uint32 // the instruction
	bounds []int
	start  int
}

// machine is the scratch space of a search.
type machine struct {
	waiting, ready []thread
	reached        []int // the last step at which each instruction was
	step           int
	unset          []int
}

// Find returns the leftmost match, preferring alternatives in Perl's order.
func (p *Pattern) Find(s string) Match { return p.findFrom(s, 0) }

// findFrom runs all threads in step, so time is linear in s (Thompson 1968, with Pike's captures).
func (p *Pattern) findFrom(s string, position int) Match {
	if p.reached == nil {
		p.reached, p.unset = make([]int, len(p.program.Inst)), slices.Repeat([]int{-1}, 2*len(p.names))
	}
	match := Match{subject: s, names: p.names}
	anchored := p.program.StartCond()&syntax.EmptyBeginText != 0
	before := p.before(s, position)
	for p.waiting = p.waiting[:0]; ; {
		r, size := p.next(s[position:])
		if !match.Found() && (position == 0 || !anchored) {
			p.waiting = append(p.waiting, thread{uint32(p.program.Start), p.unset, position})
		}
		if len(p.waiting) == 0 {
			return match
		}
		context := p.context(before, r)
		if rest := s[position:]; rest == "" || rest == "\n" || rest == "\r\n" {
			context |= endOfLastLine
		}
		p.advance(position, context)
		for _, t := range p.ready {
			instruction := &p.program.Inst[t.at]
			if instruction.Op == syntax.InstMatch {
				match.bounds = append(append(match.bounds[:0], t.start, position), t.bounds[2:]...)
				break // the threads that follow are less preferred
			}
			if size > 0 && instruction.MatchRune(r) {
				p.waiting = append(p.waiting, thread{instruction.Out, t.bounds, t.start})
			}
		}
		if size == 0 {
			return match
		}
		before, position = r, position+size
	}
}

// advance takes the waiting threads to the instructions that read a character or end the match.
func (p *Pattern) advance(position int, context syntax.EmptyOp) {
	p.step++
	p.ready = p.ready[:0]
	for _, t := range p.waiting {
		p.follow(t, position, context)
	}
	p.waiting = p.waiting[:0]
}

func (p *Pattern) follow(t thread, position int, context syntax.EmptyOp) {
	if p.reached[t.at] == p.step {
		return
	}
	p.reached[t.at] = p.step
	switch instruction := &p.program.Inst[t.at]; instruction.Op {
	case syntax.InstFail:
	case syntax.InstAlt, syntax.InstAltMatch:
		p.follow(thread{instruction.Out, t.bounds, t.start}, position, context)
		p.follow(thread{instruction.Arg, t.bounds, t.start}, position, context)
	case syntax.InstCapture:
		bounds := slices.Clone(t.bounds)
		bounds[instruction.Arg] = position
		p.follow(thread{instruction.Out, bounds, t.start}, position, context)
	case syntax.InstNop, syntax.InstEmptyWidth:
		if instruction.Op == syntax.InstNop || syntax.EmptyOp(instruction.Arg)&^context == 0 {
			p.follow(thread{instruction.Out, t.bounds, t.start}, position, context)
		}
	default:
		p.ready = append(p.ready, t)
	}
}

// next returns the first character of s, or -1 at the end.
func (p *Pattern) next(s string) (r rune, size int) {
	switch {
	case s == "":
		return -1, 0
	case p.dialect == Unicode:
		return utf8.DecodeRuneInString(s)
	}
	return rune(s[0]), 1
}

func (p *Pattern) before(s string, position int) rune {
	switch {
	case position == 0:
		return -1
	case p.dialect == Unicode:
		r, _ := utf8.DecodeLastRuneInString(s[:position])
		return r
	}
	return rune(s[position-1])
}

// context says which of ^, $, \b and \B hold between two characters.
func (p *Pattern) context(before, after rune) syntax.EmptyOp {
	if p.dialect == Unicode {
		before, after = asASCII(before), asASCII(after)
	}
	return syntax.EmptyOpContext(before, after)
}

// asASCII gives an ASCII letter for any character that \w matches.
func asASCII(r rune) rune {
	if r >= utf8.RuneSelf && unicode.In(r, unicode.L, unicode.M, unicode.Nd, unicode.Nl, unicode.Pc) {
		return 'a'
	}
	return r
}
