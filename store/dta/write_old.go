package dta

import (
	"cmp"
	"context"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/mish-stats/mish/store"
)

// WriteOld is Write for format 114, 115 or 117. These record no encoding, and other programs assume
// Windows-1252, so text is converted to that. If some text cannot be, it is returned as inUTF8, and
// all the text stays as it is: a reader can be told of one encoding, but not of a mixture.
func WriteOld(ctx context.Context, w io.Writer, data *store.Dataset, release int) (inUTF8 string, err error) {
	if n := len(data.Variables()); n > maxVariables118 {
		return "", unwritable("There are %d variables; an old format holds %d. Drop some, or use save.", n, maxVariables118)
	}
	converted := mapTexts(data, func(text string) string {
		encoded, ok := toWindows1252(text)
		if !ok {
			inUTF8 = cmp.Or(inUTF8, text)
			return text
		}
		return encoded
	})
	if inUTF8 != "" {
		converted = data.Clone()
	}
	l, _ := layoutOf(release)
	if err := narrowStrings(l, converted); err != nil {
		return "", err
	}
	return inUTF8, write(ctx, w, converted, release)
}

// mapTexts returns a copy of data with every name, label, characteristic and string converted.
func mapTexts(data *store.Dataset, convert func(string) string) *store.Dataset {
	chars := func(old store.Chars) (chars store.Chars) {
		for _, char := range old {
			chars = append(chars, store.Char{Name: convert(char.Name), Value: convert(char.Value)})
		}
		return chars
	}
	mapped, names := data.Clone(), map[string]string{}
	for _, v := range mapped.Variables() {
		if name := convert(v.Name()); name != v.Name() {
			names[v.Name()] = name
		}
		v.Label, v.Format, v.ValueLabel, v.Chars = convert(v.Label), convert(v.Format), convert(v.ValueLabel), chars(v.Chars)
		for row := 0; v.IsString() && row < v.Len(); row++ {
			if text := convert(v.Text(row)); text != v.Text(row) {
				v.SetText(row, text)
			}
		}
	}
	mapped.Rename(names)
	mapped.Label, mapped.Chars, mapped.ValueLabels = convert(data.Label), chars(data.Chars), nil
	for _, label := range data.ValueLabels {
		texts := make(map[float64]string, len(label.Texts))
		for _, value := range label.Values() {
			texts[value] = convert(label.Texts[value])
		}
		mapped.ValueLabels = append(mapped.ValueLabels, store.ValueLabel{Name: convert(label.Name), Texts: texts})
	}
	return mapped
}

// narrowStrings gives each string variable a type that the format has. In format 117 a strL that is
// not UTF-8 also gets a fixed width if it fits one, because haven does not convert a strL.
func narrowStrings(l layout, data *store.Dataset) error {
	limit := maxUntaggedStr
	if l.hasTags() {
		limit = store.MaxStr
	}
	for _, v := range data.Variables() {
		if !v.IsString() || storedType(v) != store.StrL && v.Type().Width() <= limit {
			continue
		}
		cells := make([]string, v.Len())
		for row := range cells {
			cells[row] = v.Text(row)
		}
		misfit := slices.IndexFunc(cells, func(text string) bool { return len(text) > limit || hasNUL(text) })
		isConverted := slices.ContainsFunc(cells, func(text string) bool { return !utf8.ValidString(text) })
		switch {
		case misfit >= 0 && !l.hasTags():
			return unwritable("Observation %d of %s has over %d bytes, or holds char(0).", misfit+1, toUTF8([]byte(v.Name())), limit).
				Advise("Shorten the text, or give version(13).")
		case misfit >= 0, l.hasTags() && !isConverted:
			continue
		}
		narrow := store.FromStrings(v.Name(), store.Str(1), cells)
		narrow.Label, narrow.Format, narrow.ValueLabel, narrow.Chars = v.Label, v.Format, v.ValueLabel, v.Chars
		order := data.SortedBy
		data.Replace(narrow)
		data.SortedBy = order
	}
	return nil
}
