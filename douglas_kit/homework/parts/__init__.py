"""The kinds of answer. Each holds plain data, so that an assignment can freeze it."""
