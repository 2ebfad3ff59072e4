package report

import (
	"fmt"
	"io"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
)

// Results lists stored results of a class ("r", "e" or "s"), as return list does.
func Results(w io.Writer, class string, results stored.Results) {
	for _, group := range []struct {
		kind  stored.Kind
		title string
	}{{stored.Number, "scalars"}, {stored.Text, "macros"}, {stored.Matrix, "matrices"}, {stored.Sample, "functions"}} {
		title := "\n" + group.title + ":\n"
		for _, entry := range results {
			if entry.Kind == group.kind {
				fmt.Fprintf(w, "%s%s%s\n", title, format.Right(class+"("+entry.Name+")", 22), describeValue(entry.Value))
				title = ""
			}
		}
	}
}

func describeValue(value stored.Value) string {
	const longest = 52
	switch {
	case value.Kind == stored.Sample:
		return ""
	case value.Kind == stored.Number:
		return " =  " + value.String()
	case value.Kind == stored.Matrix:
		return fmt.Sprintf(" :  %d x %d", value.Matrix.Rows(), value.Matrix.Cols())
	case format.Columns(value.Text) > longest:
		return ` : "` + format.Truncate(value.Text, longest-2) + `.."`
	}
	return ` : "` + value.Text + `"`
}
