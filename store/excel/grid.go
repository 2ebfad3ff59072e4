package excel

import (
	"cmp"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
)

// Grid is a finished table, whose first column holds labels. Lines above Heading and below Last are its title and notes.
type Grid struct {
	Sheet         string
	Lines         [][]string
	Heading, Last int
	IsLeft        []bool // for each column
	Centered      bool   // the others
}

// Write writes a new workbook. A cell of the body that is a plain decimal becomes a number with as many places. All
// else is stored and formatted as text, and so is no formula even after an edit.
func (g Grid) Write(w io.Writer) error {
	file, sheet := excelize.NewFile(), cmp.Or(g.Sheet, "Sheet1")
	defer file.Close()
	if err := file.SetSheetName("Sheet1", sheet); err != nil {
		return rc.New(rc.Syntax, "invalid sheet name %s", lang.Excerpt(sheet)).Advise("%v.", err)
	}
	for j := range g.IsLeft {
		width := 2
		for i, line := range g.Lines {
			if err := g.writeCell(file, sheet, i, j); err != nil {
				return rc.New(rc.CannotWrite, "the table does not fit on a worksheet").Advise("%v.", err)
			}
			if i >= g.Heading && i <= g.Last {
				width = max(width, format.Columns(line[j]))
			}
		}
		name, _ := excelize.ColumnNumberToName(j + 1) // its cells were accepted
		if err := file.SetColWidth(sheet, name, name, float64(min(width+2, excelize.MaxColumnWidth))); err != nil {
			return err
		}
	}
	return file.Write(w)
}

func (g Grid) writeCell(file *excelize.File, sheet string, i, j int) error {
	const textFormat = 49
	text, style := g.Lines[i][j], excelize.Style{NumFmt: textFormat, Alignment: &excelize.Alignment{Horizontal: "right"}}
	if j == 0 || g.IsLeft[j] {
		style.Alignment.Horizontal = "left"
	} else if g.Centered || i == g.Heading {
		style.Alignment.Horizontal = "center"
	}
	if i == g.Heading {
		style.Border = append(style.Border, excelize.Border{Type: "top", Color: "000000", Style: 1})
	}
	if i == g.Heading || i == g.Last {
		style.Border = append(style.Border, excelize.Border{Type: "bottom", Color: "000000", Style: 1})
	}
	cell, err := excelize.CoordinatesToCellName(j+1, i+1)
	if err != nil {
		return err
	}
	if x, failure := strconv.ParseFloat(text, 64); failure == nil && strings.Trim(text, "-.0123456789") == "" && j > 0 && i > g.Heading {
		_, decimals, _ := strings.Cut(text, ".")
		places := strings.TrimSuffix("0."+strings.Repeat("0", len(decimals)), ".")
		style.NumFmt, style.CustomNumFmt, err = 0, &places, file.SetCellFloat(sheet, cell, x, -1, 64)
	} else if text != "" {
		err = file.SetCellStr(sheet, cell, text)
	}
	id, styleErr := file.NewStyle(&style)
	return errors.Join(err, styleErr, file.SetCellStyle(sheet, cell, cell, id))
}
