package pooling

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// sample is the rows that the fit on imputation m used.
type sample struct {
	m    int
	used *store.Variable // nil if the command marks none
	e    stored.Results
}

// samples compares the estimation sample of each imputation with that of the first.
type samples struct {
	set     *mi.Set
	command string
	rows    []int // all

	first, other sample // other is the first that differs
	differing    []int
	each         map[int]*store.Variable // filled only if it has been made
}

func (s *samples) add(m int, view *store.Dataset, e stored.Results) {
	next := sample{m, view.Hidden(e.Text("sample")), e}
	if next.used != nil && next.used.Len() != s.set.Len() {
		next.used = nil // the command has dropped or added rows
	}
	if s.each != nil {
		s.each[m] = next.used
	}
	if s.first.e == nil {
		s.first, s.rows = next, store.New(s.set.Len()).Rows()
	}
	sizeDiffers := func(name string) bool { return e.Number(name) != s.first.e.Number(name) }
	if len(s.differingRows(s.first, next)) > 0 || sizeDiffers("N_sub") || next.used == nil && sizeDiffers("N") {
		if s.differing = append(s.differing, m); s.other.e == nil {
			s.other = next
		}
	}
}

func (s *samples) differingRows(a, b sample) (rows []int) {
	if a.used != nil && b.used != nil {
		rows = a.used.Differences(nil, b.used, s.rows)
	}
	return rows
}

var (
	qualifier = regexp.MustCompile(`\bif\b.*`)
	word      = regexp.MustCompile(`[\pL_][\pL\pN_*]*`)
)

// splitPrefixes cuts a command at its colons.
func splitPrefixes(command string) (parts []string) {
	for more := true; more; {
		var part string
		part, command, more = lang.Cut(command, ':')
		parts = append(parts, part)
	}
	return parts
}

// selectors returns the text of a command that chooses its rows: if, the weight after it, and subpop().
func selectors(command string) (text string) {
	for _, part := range splitPrefixes(command) {
		main, options, _ := lang.Cut(part, ',')
		subpopulation, _ := lang.OptionsOf(options, func(name string) bool { return strings.HasPrefix(name, "sub") })
		text += " " + qualifier.FindString(main) + " " + subpopulation
	}
	return text
}

// explain returns the error of samples that vary, with the variables that make them so.
func (s *samples) explain() error {
	rows := s.differingRows(s.first, s.other)
	err := rc.New(rc.BadData, "estimation sample varies between m=%d and m=%d", s.first.m, s.other.m)
	if len(rows) > 0 {
		err.Advise("%s used in only one of them; the first is observation %d.", format.Plural(len(rows), "observation"), rows[0]+1)
	} else if rows = s.set.View(0).Rows(); s.first.e.Number("N_sub") != s.other.e.Number("N_sub") {
		err.Advise("The subpopulation has %s observations in one and %s in the other.", format.Count(s.first.e.Number("N_sub")), format.Count(s.other.e.Number("N_sub")))
	}
	err.Advise("The sample differs from that of m=%d in %s.", s.first.m, pool.Listed(s.differing))
	one, other := s.set.View(s.first.m), s.set.View(s.other.m)
	mentions := func(text, name string) bool {
		return slices.ContainsFunc(word.FindAllString(text, -1), func(typed string) bool {
			found, _ := lang.FindVariable(typed, one)
			return found == name || lang.Match(typed, name)
		})
	}
	for _, name := range slices.Concat(s.set.Variables(mi.Imputed), s.set.Variables(mi.Passive)) {
		a, b := one.Variable(name), other.Variable(name)
		switch {
		case a == nil || b == nil || a.IsString() || !mentions(s.command, name) && !strings.Contains(s.command, "-"):
		case slices.ContainsFunc(rows, func(row int) bool { return a.IsMissing(row) != b.IsMissing(row) }):
			err.Advise("%s is filled in one and still missing in the other. To fill it in every imputation, use mi impute with replace.", name)
		case mentions(selectors(s.command), name) && slices.ContainsFunc(rows, func(row int) bool { return a.At(row) != b.At(row) }):
			err.Advise("%s selects the rows, and its values differ between imputations.", name)
		}
	}
	for _, one := range []sample{s.first, s.other} {
		if rules := one.e.Matrix("rules"); rules != nil {
			err.Advise("In m=%d, rows were dropped because %s predicts the outcome perfectly.", one.m, rules.RowNames[0].Name)
		}
	}
	return err.Advise("To pool anyway, type: mi estimate, esampvaryok: ...")
}
