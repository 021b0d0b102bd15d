package lesson_test

import _ "github.com/penaltylab/penaltylab/ui/internal/screens" // a lesson names them
