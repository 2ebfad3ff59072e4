package excel

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/mish-stats/mish/lang/missing"
)

type cellKind uint8

const (
	emptyCell cellKind = iota
	numberCell
	dateCell  // its number is in milliseconds since 1960
	clockCell // the same, shown with the time of day
	timeCell  // the same, shown without the date
	textCell
	errorCell    // such as #DIV/0!
	uncachedCell // a formula that no program has computed yet
)

func (k cellKind) isMoment() bool { return k >= dateCell && k <= timeCell }

// value is what a cell holds. For a formula it is the result that was saved with it.
type value struct {
	text   string
	number float64
	row    int32
	kind   cellKind
}

// walk calls visit with each token of a part. The part is read to its end, where its checksum is.
func (w *Workbook) walk(part string, visit func(xml.Token) error) error {
	source, err := w.openPart(part)
	if err != nil {
		return err
	}
	defer source.Close()
	const maxToken = 16 << 20 // the decoder holds one whole
	limited := &io.LimitedReader{R: source}
	decoder, depth := xml.NewDecoder(limited), 0
	for n := 0; ; n++ {
		limited.N = maxToken
		token, err := decoder.RawToken()
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		switch {
		case limited.N == 0:
			return fmt.Errorf("it has a text of over %d MiB", maxToken>>20)
		case errors.Is(err, io.EOF) && depth == 0 && n > 0:
			return nil
		case errors.Is(err, io.EOF):
			return fmt.Errorf("its part %s ends early", part)
		case err != nil:
			return err
		case n%(1<<12) == 0 && w.ctx.Err() != nil:
			return w.ctx.Err()
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

// gatherer collects the text of a string or a cell, without its formula and phonetic guide.
type gatherer struct {
	text               []byte
	inText, isPhonetic bool
}

func (g *gatherer) take(token xml.Token) {
	switch t := token.(type) {
	case xml.StartElement:
		g.isPhonetic = g.isPhonetic || t.Name.Local == "rPh"
		g.inText = !g.isPhonetic && (t.Name.Local == "t" || t.Name.Local == "v")
	case xml.EndElement:
		g.inText, g.isPhonetic = false, g.isPhonetic && t.Name.Local != "rPh"
	case xml.CharData:
		if g.inText {
			g.text = append(g.text, t...)
		}
	}
}

func (g *gatherer) flush() string {
	text := string(g.text)
	g.text = g.text[:0]
	return text
}

// escapes are how a workbook spells characters that XML cannot hold.
var escapes = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}

func (w *Workbook) readStrings() error {
	if w.strings != nil || w.parts[w.stringsPart] == nil {
		return nil
	}
	var g gatherer
	return w.walk(w.stringsPart, func(token xml.Token) error {
		g.take(token)
		if end, ok := token.(xml.EndElement); ok && end.Name.Local == "si" {
			w.strings = append(w.strings, unescape(g.flush()))
		}
		return nil
	})
}

// rawCell is a cell as the sheet spells it.
type rawCell struct {
	Cell
	kind       string
	style      int
	hasFormula bool
}

// eachCell calls visit with each cell of a sheet that is not empty.
func (w *Workbook) eachCell(sheet sheetPart, visit func(Cell, value) error) error {
	if err := w.readStrings(); err != nil {
		return err
	}
	var g gatherer
	var c rawCell
	inData := false
	return w.walk(sheet.part, func(token xml.Token) error {
		g.take(token)
		switch t := token.(type) {
		case xml.StartElement:
			if inData = inData || t.Name.Local == "sheetData"; inData {
				return c.start(t)
			}
		case xml.EndElement:
			if inData = inData && t.Name.Local != "sheetData"; inData && t.Name.Local == "c" {
				v, err := w.valueOf(c, g.flush())
				if v.row = int32(c.Row); err == nil && v.kind != emptyCell {
					return visit(c.Cell, v)
				}
				return err
			}
		}
		return nil
	})
}

// start follows an opening tag. A row or a cell that gives no position comes after the last one.
func (c *rawCell) start(tag xml.StartElement) (err error) {
	switch tag.Name.Local {
	case "row":
		c.Column, c.Row = 0, c.Row+1
		for _, attribute := range tag.Attr {
			if attribute.Name.Local == "r" {
				c.Row, err = strconv.Atoi(attribute.Value)
			}
		}
	case "c":
		*c = rawCell{Cell: Cell{c.Column + 1, c.Row}}
		for _, attribute := range tag.Attr {
			switch attribute.Name.Local {
			case "r":
				c.Column, c.Row, err = excelize.CellNameToCoordinates(attribute.Value)
			case "t":
				c.kind = attribute.Value
			case "s":
				c.style, _ = strconv.Atoi(attribute.Value)
			}
		}
	case "f":
		c.hasFormula = true
	}
	return err
}

func (w *Workbook) valueOf(c rawCell, text string) (value, error) {
	if c.Column < 1 || c.Column > excelize.MaxColumns || c.Row < 1 || c.Row > excelize.TotalRows {
		return value{}, errors.New("a cell lies outside the sheet")
	}
	switch {
	case text == "" && c.hasFormula && c.kind != "str":
		return value{kind: uncachedCell}, nil
	case text == "":
		return value{}, nil
	}
	switch c.kind {
	case "s":
		i, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || i < 0 || i >= len(w.strings) {
			return value{}, fmt.Errorf("cell %s refers to a text that is not there", c.Cell)
		}
		if w.strings[i] == "" {
			return value{}, nil
		}
		return value{kind: textCell, text: w.strings[i]}, nil
	case "str", "inlineStr":
		return value{kind: textCell, text: unescape(text)}, nil
	case "e":
		return value{kind: errorCell, text: text}, nil
	case "d":
		return isoMoment(text), nil
	case "b":
		if text == "1" || text == "true" {
			return value{kind: numberCell, number: 1}, nil
		}
		return value{kind: numberCell}, nil
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if isSound := err == nil && math.Abs(x) < missing.Dot; !isSound {
		return value{kind: textCell, text: text}, nil
	}
	if x == math.Trunc(x) && math.Abs(x) >= maxExact && strings.Trim(text, "-0123456789") == "" && strconv.FormatFloat(x, 'f', 0, 64) != text {
		return value{kind: textCell, text: text}, nil // a long identifier, from a program other than Excel
	}
	return w.styled(x+0, c.style), nil // no negative zero
}
