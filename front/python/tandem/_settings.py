"""The options of set_option, which in z3py hold for the whole process."""

from dataclasses import dataclass, field


@dataclass
class Settings:
    """How numbers are shown, and the options of every solver that has not set them itself."""

    precision: int = 10
    rational_to_decimal: bool = False
    options: dict[str, str] = field(default_factory=dict)
    as_given: dict[str, str] = field(default_factory=dict)  # with those that only tune Z3


settings = Settings()
