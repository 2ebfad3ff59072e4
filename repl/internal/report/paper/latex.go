package paper

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang/choose"
)

const (
	// Each of mathRunes is written as the command at its place in mathNames.
	mathRunes = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ≤≥≠≈∞√"
	mathNames = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi omega " +
		"Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega leq geq neq approx infty surd"
)

// preamble defines \shrink, which scales a table that would run off the page.
const preamble = `\documentclass{article}
\usepackage[T1]{fontenc}
\usepackage{graphicx}
\newcommand{\shrink}[1]{\sbox0{#1}%
  \ifdim\wd0>\linewidth\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0>.9\textheight\sbox0{\resizebox*{!}{.9\textheight}{\usebox0}}\fi
  \usebox0}
`

func escapeLaTeX(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		switch math := slices.Index([]rune(mathRunes), r); {
		case strings.ContainsRune("#$%&_{}", r):
			escaped.WriteString(`\` + string(r))
		case r == '"': // \textquotedbl needs the font encoding T1
			escaped.WriteString(`\texttt{\char34}`)
		case strings.ContainsRune("\\~^<>|`", r):
			names := map[rune]string{'\\': "backslash", '~': "asciitilde", '^': "asciicircum", '<': "less", '>': "greater", '|': "bar", '`': "asciigrave"}
			escaped.WriteString(`\text` + names[r] + "{}")
		case i == 0 && (r == '[' || r == '*'): // which would be an argument of the \\ before it
			escaped.WriteString("{" + string(r) + "}")
		case i > 0 && strings.ContainsRune("-,'", r) && rune(text[i-1]) == r: // which would be a ligature
			escaped.WriteString("{}" + string(r))
		case r == '−':
			escaped.WriteString("$-$")
		case math >= 0:
			escaped.WriteString(`$\` + strings.Fields(mathNames)[math] + "$")
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// latex returns a table that needs no package, in a document unless tableOnly.
func (t Table) latex(tableOnly bool) string {
	var text strings.Builder
	text.WriteString("\\begin{table}[!ht]\n\\centering\n")
	if t.Title != "" {
		fmt.Fprintf(&text, "\\caption{%s}\n", escapeLaTeX(t.Title))
	}
	columns, headings := "l", ""
	for j, heading := range t.Headings {
		span := 1
		if columns += choose.If(t.Centered, "c", "r"); t.hasStars(j) {
			columns, span = columns+"@{}l", 2
		}
		headings += fmt.Sprintf(` & \multicolumn{%d}{c}{%s}`, span, escapeLaTeX(heading))
	}
	if !tableOnly {
		text.WriteString("\\shrink{%\n")
	}
	fmt.Fprintf(&text, "\\begin{tabular}{%s}\n\\hline\n%s \\\\\n\\hline\n", columns, headings)
	lines, _ := t.grid()
	for i, row := range t.Rows {
		text.WriteString(strings.Repeat(`\quad `, row.Indent) + escapeLaTeX(strings.TrimSpace(row.Label)))
		for _, cell := range lines[i+1][1:] {
			text.WriteString(" & " + escapeLaTeX(withMinusSigns(cell)))
		}
		text.WriteString(" \\\\\n")
	}
	text.WriteString("\\hline\n\\end{tabular}" + choose.If(tableOnly, "\n", "}\n"))
	for _, note := range t.Notes {
		fmt.Fprintf(&text, "\\par{\\footnotesize %s\\par}\n", escapeLaTeX(note))
	}
	if text.WriteString("\\end{table}\n"); tableOnly {
		return text.String()
	}
	return preamble + standIns(text.String()) + "\\begin{document}\n" + text.String() + "\\end{document}\n"
}

// withMinusSigns tells the sign of a number from a hyphen.
func withMinusSigns(cell string) string {
	runes := []rune(cell)
	for i, r := range runes {
		if r == '-' && i+1 < len(runes) && (unicode.IsDigit(runes[i+1]) || runes[i+1] == '.') && (i == 0 || !unicode.IsDigit(runes[i-1])) {
			runes[i] = '−'
		}
	}
	return string(runes)
}

// standIns makes pdflatex print the code of each character that it lacks, where it would stop.
func standIns(text string) string {
	var lines []string
	for _, r := range text {
		if r > unicode.MaxASCII {
			lines = append(lines, fmt.Sprintf("\\ifcsname u8:\\detokenize{%c}\\endcsname\\else\\DeclareUnicodeCharacter{%04X}{{[U+%04[2]X]}}\\fi\n", r, r))
		}
	}
	if slices.Sort(lines); lines == nil {
		return ""
	}
	return "\\ifdefined\\DeclareUnicodeCharacter\n" + strings.Join(slices.Compact(lines), "") + "\\fi\n"
}
