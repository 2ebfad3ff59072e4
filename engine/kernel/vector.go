package kernel

// vectored returns how many of n rows the assembly takes.
func vectored(n int) int {
	if hasVectors {
		return n &^ (lanes - 1)
	}
	return 0
}

// Multiply sets dst to the products of a and b, and returns it. Like Exp and Log1p, it may work in place.
func Multiply(dst, a, b []float64) []float64 {
	n, a, b := vectored(len(dst)), a[:len(dst)], b[:len(dst)]
	if n > 0 {
		multiplyAVX(&dst[0], &a[0], &b[0], n)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = a[i] * b[i]
	}
	return dst
}

// Exp sets dst to exp(x), within 2 units in the last place, and returns it.
func Exp(dst, x []float64) []float64 {
	n, x := vectored(len(dst)), x[:len(dst)]
	if n > 0 {
		expAVX(&dst[0], &x[0], n)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = exp(x[i])
	}
	return dst
}

// Log1p sets dst to ln(1 + x), within 3 units in the last place, and returns it. No x may be negative; an
// infinite one gives NaN.
func Log1p(dst, x []float64) []float64 {
	n, x := vectored(len(dst)), x[:len(dst)]
	if n > 0 {
		log1pAVX(&dst[0], &x[0], n)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = log1p(x[i])
	}
	return dst
}
