package excel

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/memory"
	"github.com/mish-stats/mish/store/parallel"
)

// Header is what the first row of an exported table holds.
type Header int

// The values of the option firstrow().
const (
	NoHeader Header = iota
	NamesHeader
	LabelsHeader
)

// Overwrite is what may happen to a sheet that exists.
type Overwrite int

// The suboptions of sheet().
const (
	KeepSheet Overwrite = iota
	ModifySheet
	ReplaceSheet
)

// Layout is where and how Write puts a table.
type Layout struct {
	Sheet     string // or "" for the first
	Overwrite Overwrite
	Corner    Cell
	Header    Header

	NoLabels    bool
	KeepFormats bool           // of the cells that are written over
	Missing     string         // stands for missing numbers
	DateFormat  *format.Format // if not nil, dates are written as text
}

// Export is a table on its way to a workbook.
type Export struct {
	Layout
	Data  *store.Dataset
	Names []string
	Rows  []int
}

// Write writes a workbook with the table in it. existing is the content of a workbook to start
// from, or nil; name is for messages. The notes tell what the workbook could not hold as it was.
func (e Export) Write(ctx context.Context, w io.Writer, existing []byte, name string) (notes []string, err error) {
	e.Corner = Cell{max(e.Corner.Column, 1), max(e.Corner.Row, 1)}
	last := Cell{e.Corner.Column + len(e.Names) - 1, e.Corner.Row + len(e.Rows) + min(int(e.Header), 1) - 1}
	if last.Column > excelize.MaxColumns || last.Row > excelize.TotalRows {
		return nil, rc.New(rc.Syntax, "the data do not fit on a worksheet").
			Advise("They need %d rows and %d columns; a sheet has %d and %d. Export a part, or use export delimited.",
				last.Row, last.Column, excelize.TotalRows, excelize.MaxColumns)
	}
	x := &exporter{Export: e, ctx: ctx}
	x.Data = e.Data.Clone()
	var packed *bytes.Buffer
	_, err = parallel.Await(ctx, func() error { // excelize packs a workbook in one long call
		pack := func() (err error) {
			packed, err = x.pack(existing, name, last)
			return err
		}
		if existing == nil { // so that no file is blamed for a fault of ours
			return pack()
		}
		return guard(ctx, name, pack)
	})
	if err != nil {
		return nil, err
	}
	if x.isModifying {
		_, err = packed.WriteTo(w)
	} else {
		err = x.stream(w, packed.Bytes(), name)
	}
	return x.notes(), err
}

// pack returns the workbook, which holds the table only if that is written among other cells.
func (x *exporter) pack(existing []byte, name string, last Cell) (*bytes.Buffer, error) {
	if err := x.open(existing, name); err != nil {
		return nil, err
	}
	defer x.file.Close()
	if err := x.prepareColumns(); err != nil {
		return nil, err
	}
	if x.isModifying {
		if err := x.eachRow(x.overwriteRow); err != nil {
			return nil, err
		}
	}
	if err := x.declareExtent(last); err != nil {
		return nil, err
	}
	return x.file.WriteToBuffer()
}

// checkRoom returns an error unless excelize can hold a workbook that exists, with the cells that are written over it.
// The factors are measured.
func (x *exporter) checkRoom(old *Workbook) error {
	const decodedPerByte, perCell, perRow = 20, 800, 200
	size, cells := unpackedSize(old.archive), 0.0
	bytes := 2 * size
	if x.Overwrite != KeepSheet {
		bytes = decodedPerByte * size
	}
	if x.Overwrite == ModifySheet {
		cells = float64(len(x.Rows)) * float64(len(x.Names))
		bytes += cells*perCell + float64(x.Corner.Row+len(x.Rows))*perRow
	}
	if err := memory.Check(bytes, size+cells*perCell/decodedPerByte); err != nil {
		return rc.From(err).Advise("%s is held whole while it is changed. A new workbook needs next to nothing.", old.name)
	}
	return nil
}

// open prepares the workbook and its sheet.
func (x *exporter) open(existing []byte, name string) (err error) {
	if existing == nil {
		x.file, x.Sheet = excelize.NewFile(), cmp.Or(x.Sheet, "Sheet1")
		return x.badName(x.file.SetSheetName("Sheet1", x.Sheet))
	}
	old, err := x.openWhole(existing, name)
	if err != nil {
		return err
	}
	x.is1904 = old.is1904
	if x.file, err = excelize.OpenReader(bytes.NewReader(existing), excelize.Options{UnzipXMLSizeLimit: maxUnpacked, UnzipSizeLimit: maxUnpacked}); err != nil {
		return err
	}
	// The saved results of formulas may rest on cells that are about to change.
	recompute := true
	if err := x.file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &recompute}); err != nil {
		return err
	}
	x.Sheet = cmp.Or(x.Sheet, x.file.GetSheetName(0))
	switch index, err := x.file.GetSheetIndex(x.Sheet); {
	case err != nil:
		return x.badName(err)
	case index < 0:
		_, err = x.file.NewSheet(x.Sheet)
		return err
	case x.Overwrite == KeepSheet:
		return rc.New(rc.FileExists, "worksheet %s already exists", x.Sheet).
			Advise(`Give sheet("%s", modify) or sheet("%[1]s", replace), or replace for a whole new workbook.`, x.Sheet)
	case x.Overwrite == ReplaceSheet:
		return x.emptySheet()
	}
	x.isModifying = true
	return nil
}

// openWhole reads every sheet, since excelize would save what it could read of a damaged one.
func (x *exporter) openWhole(content []byte, name string) (*Workbook, error) {
	w, err := Open(x.ctx, content, name)
	if err == nil {
		err = x.checkRoom(w)
	}
	for i := 0; err == nil && i < len(w.sheets); i++ {
		_, err = w.Extent(w.sheets[i].name)
	}
	return w, err
}

func (x *exporter) badName(err error) error {
	if err == nil {
		return nil
	}
	return rc.New(rc.Syntax, "%s invalid worksheet name", lang.Excerpt(x.Sheet)).
		Advise(`A name has up to 31 characters, none of : \ / ? * [ ], and no ' at either end.`)
}

// emptySheet puts a new sheet in the place of the old one.
func (x *exporter) emptySheet() error {
	fresh := "new"
	for names := strings.ToLower(strings.Join(x.file.GetSheetList(), " ")); strings.Contains(names, fresh); {
		fresh += "_"
	}
	_, err := x.file.NewSheet(fresh)
	return cmp.Or(err, x.file.MoveSheet(fresh, x.Sheet), x.file.DeleteSheet(x.Sheet), x.file.SetSheetName(fresh, x.Sheet))
}

// declareExtent records the range of the sheet's cells, to which some readers limit themselves.
func (x *exporter) declareExtent(last Cell) error {
	declared, err := x.file.GetSheetDimension(x.Sheet)
	if err != nil {
		return err
	}
	extent, _ := ParseRange(declared)
	if !x.isModifying {
		extent = Range{}
	} else if extent.Last == (Cell{}) { // the old cells were never declared
		return x.file.SetSheetDimension(x.Sheet, "")
	}
	extent.include(x.Corner)
	extent.include(Cell{last.Column, max(last.Row, x.Corner.Row)})
	return x.file.SetSheetDimension(x.Sheet, extent.String())
}
