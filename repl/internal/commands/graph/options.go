package graph

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
)

// option is one as typed. Those of graphs may be repeated, and so are not bound by a Syntax.
type option struct {
	lang.Option
	axis string // the upright one of the plot in which it was typed, if that is the second
}

// splitOptions allows commas among the options.
func splitOptions(text string) (options []option, err error) {
	for hasMore := true; hasMore; {
		var part string
		part, text, hasMore = lang.Cut(text, ',')
		typed, err := lang.SplitOptions(part)
		if err != nil {
			return nil, err
		}
		for _, o := range typed {
			o.Argument = strings.TrimSpace(o.Argument)
			options = append(options, option{Option: o})
		}
	}
	return options, nil
}

// is reports whether the option is one of some that are declared with capitals, as in "TItle SUBtitle".
func (o option) is(declared string) bool {
	return slices.ContainsFunc(strings.Fields(declared), func(word string) bool { return lang.Abbreviates(o.Name, word) })
}

// parts splits the argument at its comma.
func (o option) parts() (main string, suboptions []option) {
	main, rest, _ := lang.Cut(o.Argument, ',')
	suboptions, err := splitOptions(rest)
	if err != nil { // a title with a comma and no quotes
		return o.Argument, nil
	}
	return strings.TrimSpace(main), suboptions
}

// The options of Stata's graphs that concern only looks, by name and by ending.
const (
	lookNames = "SCHeme scale ASPECTratio play PLOTRegion GRAPHRegion BGColor TEXT TTEXT XAXis YAXis JITTER JITTERSeed PSTYle PCYCle " +
		"XTIck YTIck TTIck XMTIck YMTIck TMTIck XMLAbel YMLAbel TMLAbel XOVERHANGs YOVERHANGs FXSIZe FYSIZe FIntensity BFIntensity " +
		"T1title T2title B1title B2title L1title L2title R1title R2title IScale IMargin ALTSHRINK COMmonscheme COPies HOLes COLFirst " +
		"COMpact ISCALE IXaxes IYaxes IXTick IYTick IXLabel IYLabel IXTitle IYTitle NOIXaxes NOIYaxes NOIXTick NOIYTick NOIXLabel NOIYLabel " +
		"NOIXTitle NOIYTitle NOEDGElabel EDGElabel STYle MANGle MSAngle MSTYle MLSTYle MLWidth MLAlign LSTYle LAlign BSTYle ASTYle " +
		"MLABPosition MLABVposition MLABGap MLABANGle MLABSize MLABColor MLABTextstyle MLABSTYle MLABFormat ADDLABOPts " +
		"BLPattern BLWidth ALWidth ALPattern ALColor CLSTYle CLEGend PLEGend VERTical NODROPBase DRAW " +
		"CIPlot XVARLabel YVARLabel XVARFormat YVARFormat COLORVar COLORDiscrete COLORList COLORCuts COLORLevels ZLABel " +
		"FONTface FONTFACESans FONTFACESerif MAG LOGO PREView ORientation PAGESize BGFill IGNOREFont NBSP BASELINEshift"
	lookEndings = "color size style width pattern align region angle gap position margin title opts"
)

func (o option) isLook() bool {
	// These end as looks do, but change the numbers that are drawn.
	const statistics = "bwidth bandwidth binwidth width ESTOPts PREDOPts"
	return o.is(lookNames) || !o.is(statistics) &&
		slices.ContainsFunc(strings.Fields(lookEndings), func(ending string) bool { return strings.HasSuffix(o.Name, ending) })
}

// refuse returns the error for an option that is neither honoured nor a look, with the nearest of some names.
func (o option) refuse(names ...string) error {
	names = append(names, strings.Fields(strings.ToLower(figureOptions+" "+styleOptions+" by addplot name saving nodraw"))...)
	return lang.Suggest(rc.New(rc.Syntax, "option %s not allowed", o.String()), o.Name, names).Advise("help graphs lists the options of each graph.")
}

// lines reads the text of a title: each quoted string is a line.
func lines(text string) string {
	if lang.StartsQuoted(text) {
		text = strings.Join(lang.Words(text), "\n")
	}
	return strings.TrimSpace(withoutMarkup(text))
}

// withoutMarkup turns SMCL such as {&beta}, {it:x} and {sup:2} into plain text.
func withoutMarkup(text string) string {
	for end := len(text); ; {
		open := strings.LastIndexByte(text[:end], '{')
		if open < 0 {
			return text
		}
		if inside, rest, isClosed := strings.Cut(text[open+1:], "}"); isClosed {
			text = text[:open] + plainTag(inside) + rest
		}
		end = open
	}
}

func plainTag(inside string) string {
	const greek = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega"
	if name, isSymbol := strings.CutPrefix(inside, "&"); isSymbol {
		if i := slices.Index(strings.Fields(greek), strings.ToLower(name)); i >= 0 {
			return string(choose.If(name[0] >= 'a', 'α', 'Α') + rune(i))
		}
		symbols := map[string]string{"le": "≤", "ge": "≥", "ne": "≠", "plusmn": "±", "times": "×", "minus": "−", "deg": "°", "infin": "∞", "lt": "<", "gt": ">", "amp": "&"}
		if symbol, found := symbols[name]; found {
			return symbol
		}
	}
	switch tag, body, _ := strings.Cut(inside, ":"); tag {
	case "bf", "it", "sf", "stSans", "stSerif", "stMono", "sub", "subscript":
		return body
	case "sup", "superscript":
		if raised, found := map[string]string{"1": "¹", "2": "²", "3": "³"}[body]; found {
			return raised
		}
		return "^" + body
	}
	return "{" + inside + "}"
}
