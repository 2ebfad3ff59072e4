package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/mata"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/format"
)

// RuledMatrix shows a matrix as matlist does. The style's Name heads the row names.
func RuledMatrix(w io.Writer, m *matrix.Matrix, style MatrixStyle, stubWidth int) {
	if style.Title != "" {
		fmt.Fprint(w, style.Title, "\n\n")
	}
	width, half := style.Format.Width(), m.IsSymmetric() && !style.Whole
	for _, name := range m.ColNames {
		width = max(width, format.Columns(name.String()))
	}
	for _, name := range m.RowNames {
		stubWidth = max(stubWidth, format.Columns(name.String()))
	}
	perBlock := max((style.Width-stubWidth-2)/(width+2), 1)
	for first := 0; first < m.Cols(); first += perBlock {
		end := min(first+perBlock, m.Cols())
		if first > 0 {
			fmt.Fprintln(w)
		}
		heads := padded(first, end, width, "  ", func(j int) string { return m.ColNames[j].String() })
		fmt.Fprintf(w, "%s | %s\n", format.Right(style.Name, stubWidth), heads)
		fmt.Fprintf(w, "%s+%s\n", strings.Repeat("-", stubWidth+1), strings.Repeat("-", (end-first)*(width+2)))
		for i, name := range m.RowNames {
			last := end
			if half {
				last = min(end, i+1)
			}
			if last > first {
				cells := padded(first, last, width, "  ", func(j int) string { return style.Format.Number(m.At(i, j)) })
				fmt.Fprintf(w, "%s | %s\n", format.Right(name.String(), stubWidth), cells)
			}
		}
	}
}

func padded(first, end, width int, gap string, cell func(j int) string) string {
	var cells []string
	for j := first; j < end; j++ {
		cells = append(cells, format.Right(cell(j), width))
	}
	return strings.Join(cells, gap)
}

// MataValue shows a value as Mata does: nothing if it is empty, a scalar bare, and a matrix in a box.
func MataValue(w io.Writer, v mata.Value, lineSize int) {
	cells := slices.Clone(v.Texts)
	for _, x := range v.Numbers {
		cells = append(cells, strings.TrimSpace(format.General(x, 12)))
	}
	if len(cells) <= 1 {
		for _, cell := range cells {
			fmt.Fprintln(w, "  "+cell)
		}
		return
	}
	half := v.IsSymmetric()
	if half {
		fmt.Fprintln(w, "[symmetric]")
	}
	width, stub := len(strconv.Itoa(v.Cols)), len(strconv.Itoa(v.Rows))+2
	for _, cell := range cells {
		width = max(width, format.Columns(cell))
	}
	perBlock := max((lineSize-stub-4)/(width+3), 1)
	for first := 0; first < v.Cols; first += perBlock {
		end := min(first+perBlock, v.Cols)
		rule := fmt.Sprintf("%*s +%s+", stub, "", strings.Repeat("-", (end-first)*(width+3)+1))
		fmt.Fprintf(w, "%*s    %s\n%s\n", stub, "", padded(first, end, width, "   ", func(j int) string { return strconv.Itoa(j + 1) }), rule)
		for i := range v.Rows {
			fmt.Fprintf(w, "%*d |  %s  |\n", stub, i+1, padded(first, end, width, "   ", func(j int) string {
				if half && j > i {
					return ""
				}
				return cells[i*v.Cols+j]
			}))
		}
		fmt.Fprintln(w, rule)
	}
}
