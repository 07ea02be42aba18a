"""The cross curves: KN at each displacement and heel."""
