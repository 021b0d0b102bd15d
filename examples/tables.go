package examples

import (
	_ "embed"
	"encoding/json"
	"math"
	"strconv"
	"strings"
)

//go:embed tables.json
var tables []byte

// Table is one of the paper's Tables 1 to 10, as printed, misprints included.
type Table struct {
	Number int
	// Example is the name of the problem, for [Load].
	Example string
	// Final is set where each row is the last iteration of another run, as in Table 10.
	Final bool
	Rows  []Row
}

// Row is a published iteration.
type Row struct {
	// Preset names the example's preset with the settings of the row's run.
	Preset string
	// K counts from 0, so it is one less than Table 10's number of iterations.
	K int
	// Q and Eps are q_k and ε_k. Table 10 omits ε_k, which follows from ε₀, η and k.
	Q, Eps float64
	X      []Figure
	// G holds the first constraints, since the paper prints no bounds. Table 10
	// has the constraint error E in their place; elsewhere E is empty.
	G    []Figure
	E, F Figure
}

// Figure is a number with the digits that the paper prints.
type Figure string

// UnmarshalJSON implements [json.Unmarshaler].
func (f *Figure) UnmarshalJSON(digits []byte) error {
	*f = Figure(digits)
	return nil
}

// Value returns the number, or NaN for an empty Figure.
func (f Figure) Value() float64 {
	value, err := strconv.ParseFloat(string(f), 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

// Unit returns the worth of the last printed digit: 0.01 for 3.14.
func (f Figure) Unit() float64 {
	mantissa, exponent, _ := strings.Cut(string(f), "e")
	_, decimals, _ := strings.Cut(mantissa, ".")
	power, _ := strconv.Atoi(exponent) // 0 if there is none
	return math.Pow10(power - len(decimals))
}

// Tables returns the paper's tables in their order.
func Tables() ([]Table, error) {
	var all []Table
	err := json.Unmarshal(tables, &all)
	return all, err
}
