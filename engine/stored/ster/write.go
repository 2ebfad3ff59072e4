// Package ster reads and writes mish's files of estimates. The format is mish's own, and is described in
// repl/manual/postestimation.md. Every version that was released must stay readable.
package ster

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store/atomicfile"
)

const (
	// Extension is that of a file of estimates.
	Extension = ".ster"

	magic   = "mish estimates"
	version = 1
)

// Save makes a file hold the sets of results, all at once or not at all.
func Save(path string, sets []stored.Results) error {
	return atomicfile.Write(path, func(w io.Writer) error { return Write(w, sets) })
}

// Write writes sets of results, without e(sample), which belongs to the data.
func Write(to io.Writer, sets []stored.Results) error {
	w := bufio.NewWriter(to) // it keeps the first error for Flush
	fmt.Fprintf(w, "%s\nversion %d\n", magic, version)
	for _, results := range sets {
		fmt.Fprintln(w, "results")
		for _, entry := range results {
			switch entry.Kind {
			case stored.Number:
				fmt.Fprintf(w, "scalar %+q %s\n", entry.Name, spell(entry.Number))
			case stored.Text:
				fmt.Fprintf(w, "macro %+q %+q\n", entry.Name, entry.Text)
			case stored.Matrix:
				writeMatrix(w, entry.Name, entry.Matrix)
			}
		}
	}
	fmt.Fprintf(w, "end %d sets\n", len(sets))
	return w.Flush()
}

func writeMatrix(w io.Writer, name string, m *matrix.Matrix) {
	fmt.Fprintf(w, "matrix %+q %d %d\n", name, m.Rows(), m.Cols())
	writeNames(w, "row", m.RowNames)
	writeNames(w, "column", m.ColNames)
	for i := range m.Rows() {
		fmt.Fprint(w, "cells")
		for j := range m.Cols() {
			fmt.Fprint(w, " ", spell(m.At(i, j)))
		}
		fmt.Fprintln(w)
	}
}

func writeNames(w io.Writer, keyword string, names []matrix.Name) {
	for _, name := range names {
		fmt.Fprintf(w, "%s %+q %+q%s\n", keyword, name.Equation, name.Name, choose.If(name.Empty, " empty", ""))
	}
}

// spell returns the shortest decimal that reads back as x, or the name of a missing value.
func spell(x float64) string {
	if missing.Is(x) && x == missing.Value(missing.Index(x)) {
		return missing.Name(x)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}
