overrun_grace_s: {type: seconds, default: 300, means: How long an area may stay in force past its agreed end.}
