package paper

import (
	"cmp"
	"fmt"
	"html"
	"strings"

	"github.com/mish-stats/mish/lang/choose"
)

func escapeMarkdown(text string) string {
	var escaped strings.Builder
	for _, r := range strings.TrimSpace(text) {
		if strings.ContainsRune("\\`*_[]<>|~&$^@", r) {
			escaped.WriteByte('\\')
		}
		escaped.WriteRune(r)
	}
	return escaped.String()
}

// markdownParagraph also escapes what would start a heading, a list or a rule.
func markdownParagraph(text string) string {
	text = escapeMarkdown(text)
	if rest := strings.TrimLeft(text, "0123456789"); rest != "" && strings.Contains("#+-=.):", rest[:1]) {
		return text[:len(text)-len(rest)] + "\\" + rest
	}
	return text
}

// markdown returns a pipe table.
func (t Table) markdown() string {
	var text strings.Builder
	if t.Title != "" {
		fmt.Fprintf(&text, "%s\n\n", markdownParagraph(t.Title))
	}
	text.WriteString("| |")
	for _, heading := range t.Headings {
		fmt.Fprintf(&text, " %s |", escapeMarkdown(heading))
	}
	fmt.Fprintf(&text, "\n|:--|%s\n", strings.Repeat(choose.If(t.Centered, ":-:|", "--:|"), len(t.Headings)))
	for _, row := range t.Rows {
		fmt.Fprintf(&text, "| %s%s |", strings.Repeat("&nbsp;&nbsp;", row.Indent), escapeMarkdown(row.Label))
		for _, cell := range row.Cells {
			fmt.Fprintf(&text, " %s |", escapeMarkdown(cell.Text+cell.Stars))
		}
		text.WriteString("\n")
	}
	for _, note := range t.Notes {
		fmt.Fprintf(&text, "\n%s\n", markdownParagraph(note))
	}
	return text.String()
}

const htmlStyle = `table { border-collapse: collapse; border-top: 1px solid; border-bottom: 1px solid }
thead { border-bottom: 1px solid }
th, td { padding: 0.1em 0 0.1em 1em }
caption { text-align: left }`

func (t Table) html(tableOnly bool) string {
	var text strings.Builder
	text.WriteString("<table>\n")
	if t.Title != "" {
		fmt.Fprintf(&text, "<caption>%s</caption>\n", html.EscapeString(t.Title))
	}
	lines, isStars := t.grid()
	text.WriteString("<thead>\n<tr><td></td>")
	for j, heading := range t.Headings {
		fmt.Fprintf(&text, `<th scope="col"%s>%s</th>`, choose.If(t.hasStars(j), ` colspan="2"`, ""), html.EscapeString(heading))
	}
	text.WriteString("</tr>\n</thead>\n<tbody>\n")
	for i, row := range t.Rows {
		fmt.Fprintf(&text, `<tr><th scope="row" style="text-align: left; font-weight: normal; padding-left: %dem">%s</th>`, row.Indent, html.EscapeString(row.Label))
		for j := 1; j < len(isStars); j++ {
			style := choose.If(t.Centered, "text-align: center", "text-align: right")
			if isStars[j] {
				style = "padding-left: 0"
			}
			fmt.Fprintf(&text, `<td style="%s">%s</td>`, style, html.EscapeString(lines[i+1][j]))
		}
		text.WriteString("</tr>\n")
	}
	text.WriteString("</tbody>\n</table>\n")
	for _, note := range t.Notes {
		fmt.Fprintf(&text, "<p>%s</p>\n", html.EscapeString(note))
	}
	if tableOnly {
		return text.String()
	}
	return fmt.Sprintf("<!DOCTYPE html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n<title>%s</title>\n<style>\n%s\n</style>\n</head>\n<body>\n%s</body>\n</html>\n",
		html.EscapeString(cmp.Or(t.Title, "Table")), htmlStyle, &text)
}
