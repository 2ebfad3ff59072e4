package session

import (
	"bytes"
	"fmt"
)

// Paragraph is an SMCL paragraph, which several display commands may fill.
type Paragraph struct {
	Indent  int  // of the next line to be started
	Hanging int  // the indent of the lines after the first
	Width   int  // the last column that text may take
	Started bool // the current line has a word
	Spaced  bool // a blank is due before the next word
}

// Paragraph returns a copy of the paragraph that is open on the screen, or nil.
func (o *output) Paragraph() *Paragraph {
	if o.screen.paragraph == nil {
		return nil
	}
	paragraph := *o.screen.paragraph
	return &paragraph
}

// WriteParagraph shows text, even under quietly, as the sequel of any open paragraph. It leaves
// open the paragraph given, which may be nil.
func (o *output) WriteParagraph(text string, open *Paragraph) {
	o.screen.paragraph = nil
	fmt.Fprint(o.screen, text)
	o.screen.paragraph = open
}

// closeParagraph gives other output a line of its own after a paragraph that was never ended.
func (s *screen) closeParagraph(next []byte) {
	if s.paragraph == nil {
		return
	}
	s.paragraph = nil
	if !bytes.HasPrefix(next, []byte("\n")) {
		s.endLine()
	}
}
