package graph

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
)

func export(c *session.Call) error {
	words := lang.Words(c.Text)
	if len(words) != 1 || words[0] == "" {
		return rc.New(rc.Syntax, "invalid file specification").Advise("Give one name, in quotes if it has blanks.")
	}
	path := lang.FilePath(words[0])
	kind, err := formatOf(path, c.Args)
	if err != nil {
		return err
	}
	unit, least, most, units := 1.0, 8.0, float64(plot.MaxPixels), "pixels"
	if kind == plot.PDF {
		unit, least, most, units = 72, .5, 100, "inches"
	}
	for _, name := range []string{"width", "height"} {
		if x := c.Real(name); c.Has(name) && (x < least || x > most) {
			return rc.New(rc.Syntax, "%s() must be from %g to %g %s", name, least, most, units)
		}
	}
	d, err := newDrawing(c, "")
	if err != nil {
		return err
	}
	others, err := splitOptions(c.OtherOptions)
	for _, o := range others {
		err = cmp.Or(err, d.pass(o))
	}
	_, f, failure := find(c, c.Option("name").Text)
	if err = cmp.Or(err, failure); err != nil {
		return err
	}
	if _, _, err := files.OutputPath(words[0], "", c.Has("replace")); err != nil {
		return err
	}
	var lacked string
	if err := atomicfile.Write(path, func(w io.Writer) (err error) {
		lacked, err = plot.Export(c.Context(), w, f, kind, unit*c.Real("width"), unit*c.Real("height"))
		return err
	}); err != nil {
		return cmp.Or(c.Context().Err(), err)
	}
	c.Printf("file %s saved as %s format", report.Printable(path), strings.ToUpper(string(kind)))
	if lacked != "" {
		d.note("the font has no " + lang.Excerpt(lacked) + "; an .svg file would use the fonts of its viewer.")
	}
	d.printNotes()
	return nil
}

// formatOf returns the format of as(), or else of the file's suffix.
func formatOf(path string, args *lang.Args) (plot.Format, error) {
	kind := plot.Format(strings.ToLower(cmp.Or(args.Option("as").Text, strings.TrimPrefix(filepath.Ext(path), "."))))
	if kind != plot.PNG && kind != plot.SVG && kind != plot.PDF {
		return kind, rc.New(rc.Syntax, "output-file suffix %q not recognized", string(kind)).Advise("mish writes .png, .svg and .pdf. Use one of them as the suffix, or in as().")
	}
	return kind, nil
}
