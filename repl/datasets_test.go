package repl

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/scripts"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/dta"
)

// TestDatasetsFollowTheirScript reruns generate.do, whose coefficients the manual gives as the truth.
func TestDatasetsFollowTheirScript(t *testing.T) {
	script, err := filepath.Abs("../scripts/data/generate.do")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	if output, status := mish("", script); status != success {
		t.Fatal(output)
	}
	made, _ := filepath.Glob("*.dta")
	embedded, _ := fs.Glob(scripts.Datasets(), "*.dta")
	if len(made) == 0 || !slices.Equal(made, embedded) {
		t.Fatalf("generate.do makes %v, and the binary holds %v", made, embedded)
	}
	for _, name := range made {
		t.Run(name, func(t *testing.T) {
			compareDatasets(t, readDataset(t, os.DirFS("."), name), readDataset(t, scripts.Datasets(), name))
		})
	}
}

func readDataset(t *testing.T, folder fs.FS, name string) *store.Dataset {
	t.Helper()
	content, err := fs.ReadFile(folder, name)
	if err != nil {
		t.Fatal(err)
	}
	data, err := dta.Read(t.Context(), bytes.NewReader(content), int64(len(content)), name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func compareDatasets(t *testing.T, made, embedded *store.Dataset) {
	t.Helper()
	if !strings.HasPrefix(embedded.Label, "Fictional") {
		t.Errorf("the label %q does not say that the data are fictional", embedded.Label)
	}
	if made.Label != embedded.Label || !reflect.DeepEqual(made.ValueLabels, embedded.ValueLabels) {
		t.Error("the data label or the value labels differ")
	}
	if !slices.Equal(made.Names(), embedded.Names()) {
		t.Fatalf("the variables are %v, and the embedded ones %v", made.Names(), embedded.Names())
	}
	for _, v := range made.Variables() {
		twin := embedded.Variable(v.Name())
		if v.Label == "" || v.Label != twin.Label || v.ValueLabel != twin.ValueLabel || v.Type() != twin.Type() || v.Format != twin.Format {
			t.Errorf("%s has no label, or differs in its labels, type or format", v.Name())
		}
		if !slices.Equal(v.Values(made.Rows()), twin.Values(embedded.Rows())) {
			t.Errorf("the values of %s differ", v.Name())
		}
	}
}
