package dta

import (
	"cmp"
	"math"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Stata's limits, in bytes, on texts that have no fixed field.
const (
	maxChar      = 67_784
	maxLabelText = 32_000
	maxStrL      = 2_000_000_000
)

func unwritable(advice string, args ...any) *rc.Error {
	return rc.New(rc.BadData, "data cannot be saved in Stata format").Advise(advice, args...)
}

// checkWritable returns an error for the first name, label or characteristic that a file cannot hold.
func checkWritable(l layout, data *store.Dataset) error {
	err := cmp.Or(
		checkText(data.Label, l.label-1, "label", "the data"),
		checkText(data.Timestamp, timestampSize, "timestamp", "the data"),
		checkChars(l, datasetOwner, data.Chars),
	)
	for _, v := range data.Variables() {
		err = cmp.Or(err, checkVariable(l, v))
	}
	for _, label := range data.ValueLabels {
		err = cmp.Or(err, checkValueLabel(l, label))
	}
	return err
}

func checkVariable(l layout, v *store.Variable) error {
	owner := "variable " + v.Name()
	if v.Name() == datasetOwner && len(v.Chars) > 0 {
		return unwritable("The characteristics of %s would pass for those of the dataset. Rename it.", owner)
	}
	return cmp.Or(
		checkName(l, v.Name(), "variable"),
		checkText(v.Label, l.label-1, "label", owner),
		checkText(v.Format, l.displayFormat-1, "display format", owner),
		checkText(v.ValueLabel, l.name-1, "name of the value label", owner),
		checkChars(l, v.Name(), v.Chars),
	)
}

func checkChars(l layout, owner string, chars store.Chars) error {
	for _, char := range chars {
		err := cmp.Or(
			checkName(l, char.Name, "characteristic"),
			checkText(char.Value, maxChar, "text", "characteristic "+owner+"["+char.Name+"]"),
		)
		if err != nil {
			return err
		}
	}
	return nil
}

func checkValueLabel(l layout, label store.ValueLabel) error {
	owner := "value label " + label.Name
	size := int64(8)
	for _, value := range label.Values() {
		isLong := value == math.Trunc(value) && value >= math.MinInt32 && value < longDot
		isMissing := missing.Is(value) && value == cleanDouble(value)
		if !isLong && !isMissing {
			return unwritable("The %s gives a text to %v.", owner, value).
				Advise("Only integers in the range of a long, and .a to .z, can have one. Redefine the label or drop it.")
		}
		if err := checkText(label.Texts[value], maxLabelText, "text of a value", owner); err != nil {
			return err
		}
		size += int64(8 + len(label.Texts[value]) + 1)
	}
	if size > math.MaxInt32 {
		return unwritable("The %s takes %d bytes; the most is %d. Shorten it or drop it.", owner, size, math.MaxInt32)
	}
	return checkName(l, label.Name, "value label")
}

func checkName(l layout, name, kind string) error {
	if name == "" {
		return unwritable("A %s has no name.", kind)
	}
	return checkText(name, l.name-1, "name", kind+" "+name)
}

func checkText(text string, limit int, role, owner string) error {
	switch {
	case len(text) > limit:
		return unwritable("The %s of %s has %d bytes; the most is %d. Shorten it.", role, owner, len(text), limit)
	case hasNUL(text):
		return unwritable("The %s of %s holds char(0), which would end it there. Remove that character.", role, owner)
	}
	return nil
}
