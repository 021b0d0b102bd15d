package help

var symbols = []section{{"The method", [][2]string{
	{"f, g_i", "the objective, and the constraints, each written as g_i(x) ≤ 0"},
	{"φ_k", "f plus q_k times the penalties; step k minimizes it to get x_k"},
	{"v", "the order of the penalty: a violation u costs about u^v"},
	{"q_k, N", "the penalty's weight, which each step multiplies by N"},
	{"ε_k, η", "the width of the smoothing, which each step multiplies by η"},
	{"tol", "the run may stop once no constraint is violated by more"},
	{"gap", "the unsmoothed φ less the smoothed φ, at x_k"},
	{"bound", "Theorem 1.1: 0 ≤ gap ≤ 5/(v+2)·m·q_k·ε_k^v, for m inequalities"},
	{"N·η^v", "what each step multiplies the bound by; below 1 it shrinks"},
}}, {"The results", [][2]string{
	{"x*, f*", "the known solution and its value, which the solver never sees"},
	{"λ", "a multiplier's estimate: what f gains per unit of violation"},
	{"sum", "the penalties before their weight"},
	{"outer", "the iterations of Algorithm 2.1"},
	{"inner", "the steps that minimize φ within them"},
	{"evals", "the points at which f and g were computed"},
	{"cond.", "the condition of φ's Hessian at the last x_k; a kink has none"},
}}}

var mouseHelp = section{"Mouse", [][2]string{
	{"click", "a tab, a row or a key's hint; on the map, set the start"},
	{"drag", "move a slider, or turn the surface"},
	{"wheel", "scroll, or zoom the map"},
}}
