package matrix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
)

const (
	// Ancillary is the equation of a parameter such as /lnalpha.
	Ancillary = "/"
	// Constant is the name of an equation's constant term.
	Constant = "_cons"
	// OmittedConstant is that of an equation whose coefficients are all zero, as for the base outcome of mlogit.
	OmittedConstant = "o._cons"
)

// Name is the name of a row or column: a term such as "2.race#c.age", in an equation or in none.
type Name struct {
	Equation, Name string
	Empty          bool // the term is a level or cell that no observation has
}

// Names returns names without equations.
func Names(names ...string) []Name {
	list := make([]Name, len(names))
	for i, name := range names {
		list[i].Name = name
	}
	return list
}

// ParseName reads "term", "equation:term" or "/parameter".
func ParseName(text string) Name {
	if equation, name, found := strings.Cut(text, ":"); found {
		return Name{Equation: strings.TrimSpace(equation), Name: strings.TrimSpace(name)}
	}
	if name, found := strings.CutPrefix(text, Ancillary); found {
		return Name{Equation: Ancillary, Name: name}
	}
	return Name{Name: text}
}

// String returns the name as ParseName reads it.
func (n Name) String() string {
	switch n.Equation {
	case "":
		return n.Name
	case Ancillary:
		return Ancillary + n.Name
	}
	return n.Equation + ":" + n.Name
}

// Part is one variable of a term.
type Part struct {
	Variable string // with its time-series operator, as in "L.x"
	Level    string // "" for a continuous variable
	Base     bool
	Omitted  bool
}

// Parts splits a term such as "1b.race#co.age" into its variables.
func (n Name) Parts() []Part {
	var parts []Part
	for text := range strings.SplitSeq(n.Name, "#") {
		operator, series, variable, found := lang.SplitOperators(text)
		operator = strings.TrimPrefix(operator, "i")
		marks := strings.TrimLeft(operator, "0123456789")
		if !found || strings.Trim(marks, "bnoci") != "" {
			parts = append(parts, Part{Variable: text})
			continue
		}
		parts = append(parts, Part{
			Variable: series.Of(variable),
			Level:    strings.TrimSuffix(operator, marks),
			Base:     strings.Contains(marks, "b") && !strings.Contains(marks, "bn"),
			Omitted:  strings.Contains(marks, "o"),
		})
	}
	return parts
}

// Same reports whether two names mean one term, whatever their base and omitted marks.
func (n Name) Same(other Name) bool { return n.Equation == other.Equation && n.key() == other.key() }

// Key is equal for names that are the Same.
func (n Name) Key() string { return n.Equation + ":" + n.key() }

// key is the same for all spellings of a term: with or without its marks, and in any order.
func (n Name) key() string {
	if term, group, found := n.CutOver(); found {
		return term.key() + "@" + group.key()
	}
	var keys []string
	for _, part := range n.Parts() {
		keys = append(keys, part.Level+"."+part.Variable)
	}
	slices.Sort(keys)
	return strings.Join(keys, "#")
}

// CutOver splits a name such as "c.wage@1.union#0.south" into what is estimated and the group of over().
func (n Name) CutOver() (term, group Name, found bool) {
	term.Name, group.Name, found = strings.Cut(n.Name, "@")
	return term, group, found
}

// Equations returns the distinct equations of names, in order.
func Equations(names []Name) []string {
	return lists.Distinct(lists.Map(names, func(n Name) string { return n.Equation }))
}

// Find returns the position of a name, or -1. Without an equation it is the first of that name; the
// equation #2 is the second; /lnsigma and lnsigma:_cons are one name.
func Find(names []Name, wanted Name) int {
	if digits, found := strings.CutPrefix(wanted.Equation, "#"); found {
		equations := Equations(names)
		position, _ := strconv.Atoi(digits)
		if position < 1 || position > len(equations) {
			return -1
		}
		wanted.Equation = equations[position-1]
	}
	key := wanted.key()
	return slices.IndexFunc(names, func(n Name) bool {
		return (wanted.Equation == "" || wanted.Equation == n.Equation) && (wanted.Name == n.Name || key == n.key()) ||
			n == wanted.alias()
	})
}

func (n Name) alias() Name {
	switch {
	case n.Equation == Ancillary:
		return Name{Equation: n.Name, Name: Constant}
	case n.Name == Constant && n.Equation != "":
		return Name{Equation: Ancillary, Name: n.Equation}
	}
	return n
}

// IsAncillary reports whether names[j] is a parameter such as /lnalpha or lnsigma:_cons: a constant
// that has a later equation to itself.
func IsAncillary(names []Name, j int) bool {
	n := names[j]
	return n.Equation == Ancillary || n.Name == Constant && n.Equation != names[0].Equation && names[j-1].Equation != n.Equation &&
		!slices.ContainsFunc(names, func(other Name) bool { return other.Name == OmittedConstant })
}

// Slopes returns the positions of the names that a model test covers: those in the first so many equations, but for
// constants and ancillary parameters.
func Slopes(names []Name, count float64) (slopes []int) {
	equations := Equations(names)
	for j, name := range names {
		if float64(slices.Index(equations, name.Equation)) < count && name.Name != Constant && !IsAncillary(names, j) {
			slopes = append(slopes, j)
		}
	}
	return slopes
}
