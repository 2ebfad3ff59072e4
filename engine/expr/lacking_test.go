package expr

import (
	"regexp"
	"strings"
	"testing"
)

func TestLackingFunctionsAreLackingAndTheNearestExist(t *testing.T) {
	for _, group := range lackingFunctions {
		for name := range strings.FieldsSeq(group.names) {
			if CheckFunction(name) == nil {
				t.Errorf("%s() exists", name)
			}
		}
		for _, nearest := range regexp.MustCompile(`(\w+)\(\)`).FindAllStringSubmatch(group.nearest, -1) {
			if err := CheckFunction(nearest[1]); err != nil {
				t.Error(err)
			}
		}
	}
}
