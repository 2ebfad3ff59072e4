package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/format"
)

// MatrixStyle is how matrix list shows a matrix.
type MatrixStyle struct {
	Name, Title       string
	Format            format.Format
	Width             int
	Whole             bool // also above the diagonal of a symmetric matrix
	NoHeader, NoNames bool
}

// Matrix lists a matrix, in as many blocks of columns as the width needs.
func Matrix(w io.Writer, m *matrix.Matrix, style MatrixStyle) {
	half := m.IsSymmetric() && !style.Whole
	if !style.NoHeader {
		header := fmt.Sprintf("%s[%d,%d]", style.Name, m.Rows(), m.Cols())
		if m.IsSymmetric() {
			header = "symmetric " + header
		}
		if style.Title != "" {
			header += ":  " + style.Title
		}
		fmt.Fprintln(w, "\n"+header)
	}
	cells := make([]string, len(m.Cells))
	stubWidth, cellWidth := 0, 0
	for i, x := range m.Cells {
		cells[i] = strings.TrimSpace(style.Format.Number(x))
		cellWidth = max(cellWidth, len(cells[i]))
	}
	heads := columnHeads(m.ColNames)
	stubs := make([]string, m.Rows())
	if style.NoNames {
		heads = nil
	} else {
		for i, name := range m.RowNames {
			stubs[i] = name.String()
			stubWidth = max(stubWidth, format.Columns(stubs[i]))
		}
	}
	for _, head := range slices.Concat(heads...) {
		cellWidth = max(cellWidth, format.Columns(head)-1)
	}
	cellWidth += 2
	perBlock := max((style.Width-stubWidth-1)/cellWidth, 1)
	line := func(stub string, texts []string, overhang int) {
		text := format.Right(stub, stubWidth+overhang)
		for _, cell := range texts {
			text += format.Right(cell, cellWidth)
		}
		fmt.Fprintln(w, strings.TrimRight(text, " "))
	}
	for first := 0; first < m.Cols(); first += perBlock {
		if first > 0 {
			fmt.Fprintln(w)
		}
		end := min(first+perBlock, m.Cols())
		for _, head := range heads {
			line("", head[first:end], 1)
		}
		for i := range m.Rows() {
			last := end
			if half {
				last = min(end, i+1)
			}
			if last > first {
				line(stubs[i], cells[i*m.Cols()+first:i*m.Cols()+last], 0)
			}
		}
	}
}

// columnHeads returns the lines of equations, operators and names that have any text. The colon
// and the dot hang one cell beyond the column, so the other texts end in a blank.
func columnHeads(names []matrix.Name) [][]string {
	equations, operators, variables := make([]string, len(names)), make([]string, len(names)), make([]string, len(names))
	for j, name := range names {
		if name.Equation != "" {
			equations[j] = name.Equation + ":"
		}
		split := strings.LastIndexByte(name.Name, '#') + 1
		if split == 0 {
			split = strings.IndexByte(name.Name, '.') + 1
		}
		operators[j], variables[j] = name.Name[:split], name.Name[split:]+" "
	}
	return slices.DeleteFunc([][]string{equations, operators, variables}, func(line []string) bool { return strings.Join(line, "") == "" })
}
