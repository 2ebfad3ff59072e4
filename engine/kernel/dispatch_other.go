//go:build !amd64 || purego

package kernel

// Without vectors, the functions below are never called.
const hasVectors = false

func dots3x4AVX(*[12]float64, *[3]*float64, *[4]*float64, int) {}
func dots1x4AVX(*[4]float64, *[1]*float64, *[4]*float64, int)  {}
func addScaled4AVX(*float64, *[4]*float64, *[4]float64, int)   {}
func multiplyAVX(_, _, _ *float64, _ int)                      {}
func expAVX(_, _ *float64, _ int)                              {}
func log1pAVX(_, _ *float64, _ int)                            {}
