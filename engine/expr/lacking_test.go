package expr

import (
	"regexp"
	"strings"
	"testing"
)

func TestLackingFunctionsAreCalledThatAndTheNearestExist(t *testing.T) {
	for _, group := range lackingFunctions {
		for name := range strings.FieldsSeq(group.names) {
			if err := CheckFunction(name); err != nil && !strings.Contains(err.Error(), "mish lacks") {
				t.Error(err)
			}
		}
		for _, nearest := range regexp.MustCompile(`(\w+)\(\)`).FindAllStringSubmatch(group.nearest, -1) {
			if err := CheckFunction(nearest[1]); err != nil {
				t.Error(err)
			}
		}
	}
}
