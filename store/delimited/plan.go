package delimited

import (
	"slices"

	"github.com/mish-stats/mish/store"
)

// storage is what the cells of a column are parsed into. Floats also serve for small integers.
type storage int

const (
	inFloats storage = iota
	inDoubles
	inTexts
)

// plan is how a column is read.
type plan struct {
	storage    storage
	notation   int
	keepsWords bool // NA is a text like any other
}

// column is a variable on its way in.
type column struct {
	number                    int // in the file, counted from 1
	heading, name             string
	wanted                    bool
	forcedText, forcedNumeric bool

	plan   plan
	parsed bool // by the plan, so that the cells and the tally hold
	tally  tally

	floats  []float32
	doubles []float64
	texts   []string
}

func (r *reader) firstPlan(c *column) plan {
	p := plan{notation: r.givenNotation()}
	if c.forcedText {
		p.storage, p.keepsWords = inTexts, r.Missing == nil
	}
	return p
}

func (r *reader) isNotationGiven() bool { return r.Decimal != 0 || r.Group == "." || r.Group == "," }

func (r *reader) givenNotation() int {
	if r.Decimal == ',' || r.Group == "." {
		return comma
	}
	return point
}

// habits are what the columns of numbers show about the file as a whole.
type habits struct {
	shown  [2]bool // by notation
	usesNA bool
}

func (r *reader) habits() (h habits) {
	for i := range r.columns {
		if c := &r.columns[i]; c.mayBeNumeric() {
			h.shown[point], h.shown[comma] = h.shown[point] || c.tally.shown[point], h.shown[comma] || c.tally.shown[comma]
			h.usesNA = h.usesNA || slices.Contains(c.tally.missingWords, "NA")
		}
	}
	return h
}

func (c *column) mayBeNumeric() bool {
	return c.wanted && !c.forcedText && (c.tally.words == 0 || c.forcedNumeric)
}

// notationFor goes by the column's own cells, and then by those of the others. If the file does not
// decide, it also returns the cells that are in doubt.
func (r *reader) notationFor(c *column, file habits) (notation int, doubt sightings) {
	t := &c.tally
	switch {
	case r.isNotationGiven():
		return r.givenNotation(), doubt
	case t.shown[point]:
		return point, doubt
	case t.shown[comma] && file.shown[point] && r.dialect.single == ',': // a list, such as "1,2"
		return point, doubt
	case t.shown[comma]:
		return comma, doubt
	case t.doubtful[point].any() && file.shown[comma] && !file.shown[point]:
		return point, t.doubtful[point]
	case !t.doubtful[comma].any():
		return point, doubt
	case file.shown[point] == file.shown[comma]:
		return point, t.doubtful[comma]
	case file.shown[comma]:
		return comma, doubt
	}
	return point, doubt
}

// revise returns the plan that a parsed column calls for.
func (r *reader) revise(c *column, file habits) plan {
	p, t := c.plan, &c.tally
	if c.forcedText {
		return p
	}
	if p.notation, _ = r.notationFor(c, file); p.notation != c.plan.notation {
		return p // the rest of the tally does not hold
	}
	switch {
	case c.isText():
		isCodes := !t.notCodes && t.numbers == 0 && slices.Equal(t.missingWords, []string{"NA"}) // Namibia, North America
		p.storage, p.keepsWords = inTexts, isCodes && !file.usesNA && r.Missing == nil
	case r.typeOf(t) == store.Double || r.typeOf(t) == store.Long && max(t.most, -t.least) >= floatSafe:
		p.storage, p.keepsWords = inDoubles, false
	case p.storage == inTexts:
		p.storage, p.keepsWords = inFloats, false
	}
	return p
}

func (c *column) isText() bool {
	t := &c.tally
	return c.forcedText || !c.forcedNumeric && (t.strays.any() || t.padded.any() || t.tooLong.any())
}

// typeOf returns the type of a column of numbers. Integers are stored exactly.
func (r *reader) typeOf(t *tally) store.Type {
	switch {
	case !t.hasFraction && max(t.most, -t.least) <= maxExact:
		return max(store.Byte.For(t.least), store.Byte.For(t.most))
	case !store.Float.Holds(t.least) || !store.Float.Holds(t.most):
		return store.Double
	case r.Fractions != 0:
		return r.Fractions
	case t.needsDouble:
		return store.Double
	}
	return store.Float
}
