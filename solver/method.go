package solver

// Method names a penalty function. All methods share Algorithm 2.1's outer loop
// and the inner solver.
type Method string

// The methods.
const (
	Smoothed    Method = "smoothed"
	LowerOrder  Method = "lower-order"
	L1          Method = "l1"
	Luo         Method = "luo"
	RubinovYang Method = "rubinov-yang"
	Quadratic   Method = "quadratic"
	AugLag      Method = "auglag"
	Barrier     Method = "barrier"
)

// Methods lists the methods, the paper's first.
func Methods() []Method {
	return []Method{Smoothed, LowerOrder, L1, Luo, RubinovYang, Quadratic, AugLag, Barrier}
}
