package excel

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/flate"
	"encoding/xml"
	"io"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// stream copies a workbook whose sheet is empty, and writes the table into that on the way. excelize would hold every
// cell in memory, or else cut numbers to 15 digits.
func (x *exporter) stream(w io.Writer, packed []byte, name string) error {
	book, err := Open(x.ctx, packed, name)
	if err != nil {
		return err
	}
	sheet, err := book.sheet(x.Sheet)
	if err != nil {
		return err
	}
	frame, err := book.unpack(sheet.part)
	if err != nil {
		return err
	}
	before, after, found := bytes.Cut(frame, []byte("<sheetData></sheetData>"))
	if !found {
		return rc.New(rc.Internal, "internal error in mish: a new worksheet is not empty")
	}
	archive := zip.NewWriter(w)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for _, file := range book.archive.File {
		if file != book.parts[sheet.part] {
			err = archive.Copy(file)
		} else if part, failure := archive.Create(file.Name); failure != nil {
			err = failure
		} else {
			err = x.writeSheet(bufio.NewWriterSize(part, 1<<16), before, after)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}

func (x *exporter) writeSheet(w *bufio.Writer, before, after []byte) error {
	letters := make([]string, len(x.columns))
	for i := range letters {
		letters[i] = columnName(x.Corner.Column + i)
	}
	var line bytes.Buffer
	write := func(parts ...string) {
		for _, part := range parts {
			line.WriteString(part)
		}
	}
	write(string(before), "<sheetData>")
	err := x.eachRow(func(number int, cells []outCell) error {
		row := strconv.Itoa(number)
		write(`<row r="`, row, `">`)
		for i, cell := range cells {
			if cell.content == "" {
				continue
			}
			switch write(`<c r="`, letters[i], row); {
			case cell.isText:
				if write(`" t="inlineStr"><is><t`); strings.TrimSpace(cell.content) != cell.content {
					write(` xml:space="preserve"`)
				}
				write(">")
				_ = xml.EscapeText(&line, []byte(cell.content)) // a bytes.Buffer cannot fail
				write("</t></is></c>")
			case cell.style != 0:
				write(`" s="`, strconv.Itoa(cell.style), `"><v>`, cell.content, "</v></c>")
			default:
				write(`"><v>`, cell.content, "</v></c>")
			}
		}
		write("</row>")
		_, err := line.WriteTo(w)
		return err
	})
	write("</sheetData>", string(after))
	_, failure := line.WriteTo(w)
	return cmp.Or(err, failure, w.Flush())
}
