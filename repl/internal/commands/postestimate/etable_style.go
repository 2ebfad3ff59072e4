package postestimate

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

const etableOptions = "COLumn(name) keep(string) EQuations(string) EQRecode(string) cstat(string asis) mstat(string asis) stars(string asis) " +
	"SHOWSTars NOSHOWSTars SHOWSTARSNote NOSHOWSTARSNote showeq noshoweq VARLabel NOVARLabel FVLabel NOFVLabel CENter NOCENter " +
	"eform noeform Level(cilevel) TItle(string) note(string asis) notes(string asis)"

// figure is a statistic of a coefficient or a model, and how it is written.
type figure struct {
	name, label, expression string
	numbers                 format.Format
	pattern, delimiter      string // %s stands for the number; between the limits of an interval
}

func (f figure) text(values ...float64) string {
	texts := make([]string, len(values))
	for i, x := range values {
		texts[i] = strings.TrimSpace(f.numbers.Number(x))
	}
	return strings.NewReplacer("%s", strings.Join(texts, f.delimiter), "%%", "%", `\\`, `\`).Replace(f.pattern)
}

// star marks p-values below a level.
type star struct {
	level float64
	mark  string
}

// tableStyle is the options of etable.
type tableStyle struct {
	column, keep, equations, title string
	recoded                        map[string]string
	cstats, mstats                 []figure
	stars                          []star // from the least level
	starred                        string // the statistic that bears them
	starsNote                      starsNote
	notes                          []string
	switches                       map[string]bool // those that were typed, on or off
	level, usualLevel              float64         // of the option, or 0; of set level
}

// starsNote is how the note on stars is written.
type starsNote struct {
	prefix, suffix, pname, delimiter string
	numbers                          format.Format
	isDecreasing                     bool
}

// readTableStyle applies the options of each command in turn. Those that may be repeated replace what earlier commands gave.
func readTableStyle(c *session.Call, commands []string) (*tableStyle, error) {
	s := &tableStyle{
		column: "depvar", usualLevel: c.Settings.Level, recoded: map[string]string{}, stars: []star{{.01, "**"}, {.05, "*"}}, starred: "_r_b",
		starsNote: starsNote{pname: "p", delimiter: ",", numbers: format.MustParse("%9.0g")},
		switches:  map[string]bool{"varlabel": true, "fvlabel": true},
	}
	syntax := lang.MustParseSyntax("[, " + etableOptions + "]")
	for _, text := range append([]string{"cstat(_r_b) cstat(_r_se) mstat(N)"}, commands...) {
		var added tableStyle
		for text = strings.TrimSpace(text); text != ""; {
			_, rest := lang.CutName(text)
			if _, after, hasArgument := lang.CutGroup(strings.TrimSpace(rest)); hasArgument {
				rest = after
			} else if rest == text {
				rest = ""
			}
			args, err := syntax.Bind(","+strings.TrimSuffix(text, rest), c.Data)
			if err == nil {
				err = cmp.Or(s.apply(c, args), added.add(c, args))
			}
			if err != nil {
				return nil, err
			}
			text = strings.TrimSpace(rest)
		}
		if added.cstats != nil {
			s.cstats = added.cstats
		}
		if added.mstats != nil {
			s.mstats = added.mstats
		}
		if added.notes != nil {
			s.notes = slices.DeleteFunc(added.notes, func(note string) bool { return note == "" })
		}
	}
	if s.switches["showstars"] && !slices.ContainsFunc(s.cstats, func(f figure) bool { return f.name == s.starred }) {
		return nil, rc.New(rc.Syntax, "the stars belong to %s, which is not in the table", s.starred).Advise("Add cstat(%s), or move them with stars(, attach()).", s.starred)
	}
	return s, nil
}

// apply takes one option that has a single value.
func (s *tableStyle) apply(c *session.Call, args *lang.Args) error {
	for _, name := range []string{"showstars", "showstarsnote", "showeq", "varlabel", "fvlabel", "center", "eform"} {
		if args.Has(name) || args.Has("no"+name) {
			s.switches[name] = args.Has(name)
		}
	}
	for name, target := range map[string]*string{"keep": &s.keep, "equations": &s.equations, "title": &s.title} {
		if args.Has(name) {
			*target = args.Option(name).Text
		}
	}
	switch {
	case args.Has("level"):
		s.level = args.Real("level")
	case args.Has("stars"):
		return s.readStars(c, args.Option("stars").Text)
	case args.Has("eqrecode"):
		words := strings.Fields(strings.ReplaceAll(args.Option("eqrecode").Text, "=", " = "))
		for pair := range slices.Chunk(words, 3) {
			if len(pair) < 3 || pair[1] != "=" {
				return rc.New(rc.Syntax, "option eqrecode() incorrectly specified").Advise("Type eqrecode(OLD = NEW).")
			}
			s.recoded[pair[0]] = pair[2]
		}
	case args.Has("column"):
		kinds := []string{"DEPvar", "DVLabel", "COMmand", "TItle", "ESTimates", "INDex"}
		i := slices.IndexFunc(kinds, func(kind string) bool { return lang.Abbreviates(args.Option("column").Text, kind) })
		if i < 0 {
			return rc.New(rc.Syntax, "column(%s) not allowed", args.Option("column").Text).Advise("The choices are depvar, dvlabel, command, title, estimates and index.")
		}
		s.column = strings.ToLower(kinds[i])
	}
	return nil
}

// add takes one option that may be repeated.
func (s *tableStyle) add(c *session.Call, args *lang.Args) error {
	switch {
	case args.Has("note") || args.Has("notes"):
		text := strings.TrimSpace(args.Option("note").Text + args.Option("notes").Text)
		if !strings.HasPrefix(strings.TrimPrefix(text, "`"), `"`) {
			s.notes = append(s.notes, text)
			break
		}
		for text != "" {
			var word string
			word, text = lang.CutWord(text)
			s.notes, text = append(s.notes, lang.Unquote(word)), strings.TrimSpace(text)
		}
	case args.Has("cstat"):
		name, options, _ := lang.Cut(args.Option("cstat").Text, ',')
		name = strings.TrimSpace(name)
		known, found := coefficientFigures[name]
		if !found {
			return rc.New(rc.Syntax, "cstat(%s) not allowed", lang.Excerpt(name)).Advise("The choices are %s.", strings.Join(slices.Sorted(maps.Keys(coefficientFigures)), ", "))
		}
		f, err := readFigure(c, figure{name: name, pattern: known.pattern}, known.numbers, "CIDELimiter(string asis)", options)
		s.cstats = append(s.cstats, f)
		return err
	case args.Has("mstat"):
		text, options, _ := lang.Cut(args.Option("mstat").Text, ',')
		name, expression, _ := strings.Cut(text, "=")
		if name, expression = strings.TrimSpace(name), strings.TrimSpace(expression); !lang.IsName(name) {
			if name, expression = strings.TrimSpace(text), strings.TrimSpace(text); name == "" {
				return rc.New(rc.Syntax, "option mstat() incorrectly specified").Advise("Type mstat(NAME) or mstat(NAME = EXP).")
			}
		}
		numbers := "%20.2f"
		if name == "N" || name == "M" || name == "rank" || name == "df_m" || strings.HasPrefix(name, "N_") || name == "M_mi" {
			numbers = "%20.0f"
		}
		f, err := readFigure(c, figure{name: name, expression: expression, label: cmp.Or(modelLabels[name], name), pattern: "%s"}, numbers, "LABel(string)", options)
		s.mstats = append(s.mstats, f)
		return err
	}
	return nil
}

// coefficientFigures has the rows of r(table) that each cstat() shows, and its default look.
var coefficientFigures = map[string]struct {
	rows             []int
	numbers, pattern string
}{
	"_r_b": {[]int{model.RowEstimate}, "%20.3f", "%s"}, "_r_se": {[]int{model.RowError}, "%20.3f", "(%s)"},
	"_r_z": {[]int{model.RowStatistic}, "%20.2f", "%s"}, "_r_z_abs": {[]int{model.RowStatistic}, "%20.2f", "%s"},
	"_r_p": {[]int{model.RowP}, "%20.3f", "%s"}, "_r_df": {[]int{model.RowDF}, "%20.1f", "%s"},
	"_r_lb": {[]int{model.RowLower}, "%20.3f", "%s"}, "_r_ub": {[]int{model.RowUpper}, "%20.3f", "%s"},
	"_r_ci": {[]int{model.RowLower, model.RowUpper}, "%20.3f", "[%s]"},
}

var modelLabels = map[string]string{
	"N": "Number of observations", "M": "Number of imputations", "M_mi": "Number of imputations", "N_clust": "Number of clusters",
	"aic": "AIC", "bic": "BIC", "F": "F statistic", "chi2": "χ²", "ll": "Log likelihood", "p": "Model test p-value", "rank": "Rank of VCE",
	"r2": "R-squared", "r2_a": "Adjusted R-squared", "r2_p": "Pseudo R-squared", "rmse": "RMSE",
	"fmi_max": "Largest FMI", "fmi_max_mi": "Largest FMI", "rvi_avg": "Average RVI", "rvi_avg_mi": "Average RVI",
}

// readFigure reads the suboptions of cstat() or mstat().
func readFigure(c *session.Call, f figure, numbers, declared, typed string) (figure, error) {
	args, err := lang.MustParseSyntax("[, NFORmat(string) SFORmat(string) "+declared+"]").Bind(","+typed, c.Data)
	if err != nil {
		return f, err
	}
	f.label, f.pattern, f.delimiter = cmp.Or(args.Option("label").Text, f.label), cmp.Or(args.Option("sformat").Text, f.pattern), " "
	if args.Has("cidelimiter") {
		f.delimiter = lang.Unquote(args.Option("cidelimiter").Text)
	}
	if strings.Count(strings.ReplaceAll(f.pattern, "%%", ""), "%s") != 1 {
		return f, rc.New(rc.InvalidFormat, "invalid %%format").Advise(`sformat() needs one %%s, as in sformat("(%%s)").`)
	}
	f.numbers, err = numberFormat(&session.Call{Args: args}, "nformat", numbers)
	return f, err
}

// readStars reads stars([# "mark" ...] [, options]).
func (s *tableStyle) readStars(c *session.Call, text string) error {
	pairs, options, _ := lang.Cut(text, ',')
	args, err := lang.MustParseSyntax("[, attach(name) clear INCreasing DECreasing pvname(string) DELimiter(string) NFORmat(string) PREfix(string) SUFfix(string)]").
		Bind(","+options, c.Data)
	if err != nil {
		return err
	}
	if strings.TrimSpace(pairs) != "" || args.Has("clear") {
		s.stars = nil
	}
	for pair := range slices.Chunk(lang.Words(pairs), 2) {
		level, isNumber := lang.ParseNumber(pair[0])
		if !isNumber || level <= 0 || level > 1 || len(pair) < 2 || slices.ContainsFunc(s.stars, func(other star) bool { return other.level == level }) {
			return rc.New(rc.Syntax, "option stars() incorrectly specified").Advise(`Give different levels between 0 and 1, each with its mark, as in stars(.05 "*" .01 "**").`)
		}
		s.stars = append(s.stars, star{level, lang.Unquote(pair[1])})
	}
	slices.SortFunc(s.stars, func(a, b star) int { return cmp.Compare(a.level, b.level) })
	note := &s.starsNote
	for name, target := range map[string]*string{"attach": &s.starred, "pvname": &note.pname, "delimiter": &note.delimiter, "prefix": &note.prefix, "suffix": &note.suffix} {
		*target = cmp.Or(args.Option(name).Text, *target)
	}
	if args.Has("increasing") || args.Has("decreasing") {
		note.isDecreasing = args.Has("decreasing")
	}
	if args.Has("nformat") {
		note.numbers, err = numberFormat(&session.Call{Args: args}, "nformat", "")
	}
	return err
}

func (s *tableStyle) starsFor(p float64) string {
	if i := slices.IndexFunc(s.stars, func(star star) bool { return p < star.level }); i >= 0 && s.switches["showstars"] {
		return s.stars[i].mark
	}
	return ""
}

func (n starsNote) text(stars []star) string {
	var parts []string
	for _, star := range stars {
		parts = append(parts, star.mark+" "+n.pname+"<"+strings.TrimSpace(n.numbers.Number(star.level)))
	}
	if n.isDecreasing {
		slices.Reverse(parts)
	}
	return strings.TrimSpace(strings.TrimSpace(n.prefix) + " " + strings.Join(parts, strings.TrimRight(n.delimiter, " ")+" ") + n.suffix)
}
