package solver_test

import (
	"context"
	"fmt"
	"log"

	"github.com/penaltylab/penaltylab/solver"
)

// Plain Go functions are enough: missing derivatives are taken by differences.
func ExampleSolve() {
	problem := &solver.Problem{
		Objective: solver.Function{Value: func(x []float64) float64 { return (x[0]-3)*(x[0]-3) + (x[1]-2)*(x[1]-2) }},
		Constraints: []solver.Constraint{
			{Function: solver.Function{Value: func(x []float64) float64 { return x[0]*x[0] + x[1]*x[1] - 5 }}},
			{Function: solver.Function{Value: func(x []float64) float64 { return x[0] + 2*x[1] - 4 }}},
		},
		Start: []float64{1, 1},
	}
	run, err := solver.Solve(context.Background(), problem, solver.Defaults())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %.5f with multipliers %.5f\n", run.Status, run.Best.X, run.Multipliers)
	// Output: converged at [2.00000 1.00000] with multipliers [0.33333 0.66667]
}

// With gradients, one outer iteration at a time: min x² subject to x ≥ 1.
func ExampleRun_Step() {
	problem := &solver.Problem{
		Objective: solver.Function{
			Value:    func(x []float64) float64 { return x[0] * x[0] },
			Gradient: func(grad, x []float64) { grad[0] = 2 * x[0] },
		},
		Constraints: []solver.Constraint{{Function: solver.Function{
			Value:    func(x []float64) float64 { return 1 - x[0] },
			Gradient: func(grad, _ []float64) { grad[0] = -1 },
			Linear:   true,
		}}},
		Start: []float64{0},
	}
	params := solver.Defaults()
	params.Tol = 1e-4

	run, err := solver.NewRun(problem, params)
	for err == nil && !run.Done() {
		run, err = run.Step(context.Background())
	}
	if err != nil {
		log.Fatal(err)
	}
	for _, it := range run.Iterations {
		fmt.Printf("k = %d: x = %.5f, gap %.4f ≤ bound %.4f\n", it.K, it.X[0], it.Gap, it.Bound)
	}
	// Output:
	// k = 0: x = 0.35603, gap 0.2882 ≤ bound 0.4040
	// k = 1: x = 0.99494, gap 0.1142 ≤ bound 0.3481
	// k = 2: x = 0.99986, gap 0.0429 ≤ bound 0.3000
	// k = 3: x = 1.00000, gap 0.0157 ≤ bound 0.2585
}
