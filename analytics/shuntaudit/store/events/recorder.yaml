recorder:
  columns:
    train_length_m: {type: number, means: "L_TRAIN, in a record of train data (message 2)."}
    brake_percentage: {type: number, means: "The brake percentage, in a record of train data."}
