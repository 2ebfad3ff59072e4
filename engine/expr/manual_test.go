package expr

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestManualNamesEveryFunction(t *testing.T) {
	page, err := os.ReadFile("../../repl/manual/functions.md")
	if err != nil {
		t.Fatal(err)
	}
	code := strings.Join(regexp.MustCompile("`[^`\n]+`").FindAllString(string(page), -1), " ")
	named := regexp.MustCompile(`\w+`).FindAllString(code, -1)
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(functions)), slices.Sorted(maps.Keys(matrixFunctions))) {
		if !slices.Contains(named, name) {
			t.Errorf("functions.md does not name %s()", name)
		}
	}
}
