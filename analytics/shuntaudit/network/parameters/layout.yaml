exit_group_m: {type: number, default: 100, means: "For layout advice, how near to an area's exit a balise group must lie to guard it."}
