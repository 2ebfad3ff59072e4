// Package excel reads and writes .xlsx workbooks.
//
// excelize reads and writes a workbook's structure and styles, and changes a sheet that exists. The cells of a sheet are
// otherwise handled here, because its streaming reader gives neither their types nor their styles.
package excel

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// The limits of an archive. Real workbooks shrink by a factor of 5 to 30.
const (
	maxUnpacked  = 1 << 30
	freeUnpacked = 32 << 20 // up to this size, any factor passes
	maxFactor    = 200
)

// Workbook is a file that is open for reading.
type Workbook struct {
	ctx       context.Context
	name      string
	archive   *zip.Reader
	parts     map[string]*zip.File // by their paths, in lower case
	structure *excelize.File       // without the sheets and their strings

	sheets      []sheetPart
	stringsPart string
	strings     []string
	is1904      bool
	kinds       map[int]cellKind // of a number, by its style
}

type sheetPart struct{ name, part string }

// Open reads the list of sheets from the content of a file; name is for messages.
func Open(ctx context.Context, content []byte, name string) (*Workbook, error) {
	archive, err := openArchive(content, name)
	if err != nil {
		return nil, err
	}
	w := &Workbook{ctx: ctx, name: name, archive: archive, parts: map[string]*zip.File{}, kinds: map[int]cellKind{}}
	for _, file := range archive.File {
		w.parts[partKey(file.Name)] = file
	}
	return w, guard(ctx, name, w.readStructure)
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func notWorkbook(name string) *rc.Error {
	return rc.New(rc.CannotOpen, "file %s could not be loaded", name)
}

// openArchive goes by the sizes that the archive declares; unpacking fails where they are untrue.
func openArchive(content []byte, name string) (*zip.Reader, error) {
	switch {
	case bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")):
		return nil, notWorkbook(name).Advise("It is an old Excel workbook (.xls), or one with a password.").
			Advise("Open it in a spreadsheet program, and save it as .xlsx without a password.")
	case !bytes.HasPrefix(content, []byte("PK")):
		return nil, notWorkbook(name).Advise("It is not an .xlsx workbook. Save it as .xlsx, or if it is text, read it with import delimited.")
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, damaged(name, err)
	}
	if size := unpackedSize(archive); size > maxUnpacked || size > freeUnpacked+maxFactor*float64(len(content)) {
		return nil, notWorkbook(name).
			Advise("It would unpack to %.0f MiB. The most is %d MiB, or %d times the size of the file.", size/(1<<20), maxUnpacked>>20, maxFactor).
			Advise("If it does hold that much, save the sheet as CSV and use import delimited.")
	}
	return archive, nil
}

func unpackedSize(archive *zip.Reader) (size float64) {
	for _, file := range archive.File {
		size += float64(file.UncompressedSize64)
	}
	return size
}

func damaged(name string, cause error) error {
	return notWorkbook(name).Advise("It is damaged: %s.", lang.Excerpt(cause.Error())).
		Advise("Get a fresh copy, or save it again as .xlsx from a spreadsheet program.")
}

// guard blames the file for any error without a return code, and for a panic in excelize.
func guard(ctx context.Context, name string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
		var known *rc.Error
		switch {
		case ctx.Err() != nil:
			err = ctx.Err()
		case err != nil && !errors.As(err, &known):
			err = damaged(name, err)
		}
	}()
	return work()
}

// relationship leads from one part of the archive to another.
type relationship struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:",attr"`
	Target string `xml:",attr"`
}

func (w *Workbook) relationships(part string) ([]relationship, error) {
	folder, base := path.Split(part)
	content, err := w.unpack(folder + "_rels/" + base + ".rels")
	if err != nil {
		return nil, err
	}
	var list struct{ Relationship []relationship }
	err = xml.Unmarshal(content, &list)
	for i, r := range list.Relationship {
		if !strings.HasPrefix(r.Target, "/") {
			r.Target = path.Join(folder, r.Target)
		}
		list.Relationship[i].Target, list.Relationship[i].Type = partKey(r.Target), path.Base(r.Type)
	}
	return list.Relationship, err
}

func targetOf(links []relationship, kind string) string {
	if i := slices.IndexFunc(links, func(r relationship) bool { return r.Type == kind }); i >= 0 {
		return links[i].Target
	}
	return ""
}

func (w *Workbook) openPart(part string) (io.ReadCloser, error) {
	if w.parts[part] == nil {
		return nil, fmt.Errorf("it lacks its part %s", part)
	}
	return w.parts[part].Open()
}

// unpack returns a part other than a sheet or its strings.
func (w *Workbook) unpack(part string) ([]byte, error) {
	source, err := w.openPart(part)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	if w.parts[part].UncompressedSize64 > freeUnpacked {
		return nil, fmt.Errorf("its part %s is far too large", part)
	}
	return io.ReadAll(source)
}

func (w *Workbook) readStructure() error {
	root, _ := w.relationships("")
	main := targetOf(root, "officeDocument")
	if !strings.HasSuffix(main, ".xml") || strings.HasPrefix(main, "word/") || strings.HasPrefix(main, "ppt/") {
		return notWorkbook(w.name).Advise("It is an archive, but not an .xlsx workbook. Unpack a zip file; save an .ods or .xlsb file as .xlsx.")
	}
	links, err := w.relationships(main)
	if err != nil {
		return err
	}
	if err := w.openSkeleton(main, targetOf(links, "styles")); err != nil {
		return err
	}
	properties, err := w.structure.GetWorkbookProps()
	if err != nil {
		return err
	}
	w.is1904, w.stringsPart = properties.Date1904 != nil && *properties.Date1904, targetOf(links, "sharedStrings")
	parts := map[string]string{}
	for _, link := range links {
		if link.Type == "worksheet" { // and not a chart
			parts[link.ID] = link.Target
		}
	}
	for _, sheet := range w.structure.WorkBook.Sheets.Sheet {
		if part, found := parts[sheet.ID]; found {
			w.sheets = append(w.sheets, sheetPart{sheet.Name, part})
		}
	}
	if len(w.sheets) == 0 {
		return errors.New("it has no worksheet")
	}
	return nil
}

// openSkeleton gives excelize an archive of only the small parts, as it unpacks all that it is given.
func (w *Workbook) openSkeleton(main, styles string) (err error) {
	parts := map[string][]byte{
		"_rels/.rels": []byte(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="rId1" Type="` +
			excelize.SourceRelationshipOfficeDocument + `" Target="xl/workbook.xml"/></Relationships>`),
	}
	for name, part := range map[string]string{"xl/workbook.xml": main, "xl/styles.xml": styles} {
		if part == "" {
			continue
		}
		if parts[name], err = w.unpack(part); err != nil {
			return err
		}
	}
	var skeleton bytes.Buffer
	archive := zip.NewWriter(&skeleton)
	for name, content := range parts {
		file, _ := archive.CreateHeader(&zip.FileHeader{Name: name}) // a bytes.Buffer cannot fail
		_, _ = file.Write(content)
	}
	_ = archive.Close()
	w.structure, err = excelize.OpenReader(&skeleton)
	return err
}

// Sheets returns the names of the worksheets, in order.
func (w *Workbook) Sheets() []string {
	names := make([]string, len(w.sheets))
	for i, sheet := range w.sheets {
		names[i] = sheet.name
	}
	return names
}

// sheet finds a sheet by its name in any case, or the first for "".
func (w *Workbook) sheet(name string) (sheetPart, error) {
	for _, sheet := range w.sheets {
		if name == "" || strings.EqualFold(sheet.name, name) {
			return sheet, nil
		}
	}
	return sheetPart{}, rc.New(rc.FileNotFound, "worksheet %s not found", lang.Excerpt(name)).Advise("%s has: %q", w.name, w.Sheets())
}
