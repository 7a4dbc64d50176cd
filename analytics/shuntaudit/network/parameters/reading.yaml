system_version: {type: version, default: "2.0", means: For radio messages that state none.}
