// Package dist holds distribution functions that are safe in the tails.
//
// A parameter or probability that is out of range, or any NaN, gives NaN. A point outside a
// distribution's support gives 0 or 1. A quantile at probability 0 or 1 is the end of the support,
// which may be infinite. Degrees of freedom may be +Inf. Both tails keep their relative precision
// down to the smallest normal float64.
package dist
