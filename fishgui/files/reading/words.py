"""What headers, titles and file names mean, in English, Spanish, French and Portuguese."""

import re
import unicodedata

from fishgui.core.i18n import N_

IGNORE = "ignore"
SERIES_ROLES = {
    "year": N_("Year"),
    "catch": N_("Catch"),
    "index": N_("Index"),
    "effort": N_("Effort"),
    "se": N_("Standard error"),
    "cv": N_("CV of an index"),
    "stock": N_("Stock"),
}
QUANTITIES = {
    "numbers": N_("Stock numbers"),
    "f": N_("Fishing mortality"),
    "natural_mortality": N_("Natural mortality"),
    "weight": N_("Stock weight"),
    "maturity": N_("Maturity"),
    "selectivity": N_("Selectivity"),
    "catch_weight": N_("Catch weight"),
    "landings_weight": N_("Landings weight"),
    "landed_share": N_("Landed share"),
    "catch_numbers": N_("Catch numbers"),
    "landings_numbers": N_("Landings numbers"),
    "discards_numbers": N_("Discard numbers"),
    "f_before_spawning": N_("F before spawning"),
    "m_before_spawning": N_("M before spawning"),
    "numbers_sd": N_("Error of numbers"),
    "price": N_("Price"),
}
ROLES = {
    "series": {**SERIES_ROLES, "age": N_("Age")},
    "ages": {"age": N_("Age"), **QUANTITIES, "year": N_("Year"), "stock": N_("Stock")},
}
"""What a column can hold, in each kind of table that has a choice."""


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_YEAR = _set("year years yr yrs yyyy ano anos anio anno annee annees")
_PERIOD = _set("season seasons temporada saison campagne campana safra date fecha time period periodo periode an")
_AGE = _set("age ages edad edades idade idades")
_CATCH = _set("catch catches ct captura capturas capture captures prise prises removals yield")
_LANDINGS = _set(
    "landings landing landed land desembarque desembarques desembarco desembarcos descargas debarquement debarquements "
    "desembarcada debarquee"
)
_DISCARDS = _set("discards discard discarded dis descartes descarte rejets rejeicoes")
_INDEX = _set(
    "cpue cpues lpue cpua pue index indexes indices indice survey surveys crucero bt abundance abundancia abondance"
)
_EFFORT = _set("effort efforts esfuerzo esforco")
_SE = _set("se stderr logse logsd sdlog selog ee")
_ERROR = _set("error errors erreur erro")
_STOCK = _set("stock stocks stockid poblacion species especie especies espece especes")
_PER = _set("per por par")
_RATE = _set("rate rates tasa taux taxa")
TOTAL = _set("total totals totales totaux totais sum suma soma somme subtotal")
SUMMARY = TOTAL | _set("mean average avg media promedio moyenne median min max minimum maximum")
VERSIONS = TOTAL | _set(
    "reported official estimated estimate corrected revised old new original reconstructed alternative"
)
_DERIVED = _set(
    "lower upper lo hi low high lwr upr lcl ucl lci uci ci min max inf sup log ln sd var variance pred predicted "
    "fitted residual residuals value valor valeur price precio prix preco usd eur limit tac quota cuota advice percent "
    "pct share proportion cumulative change anomaly flag source note notes comment comments id code unit units "
    "length size age samples records stations nao enso oni soi pdo amo sst temperature climate upwelling condition "
    "recruit recruits recruitment reclutamiento recrutement recrutamento"
)
_COUNTS = _set("n no number count vessels boats barcos bateaux fishers trips days hours hooks sets hauls")
_NOT_DERIVED = re.compile(r"high seas|\d+ ?min\b|\bunits?(?= (of )?(effort|area))", re.IGNORECASE)
_PER_EFFORT = re.compile(r"(/|\b(per|por|par) )(?!\s*(y|yr|year|a|an|ano|annee|annum)\b)\s*\w")
_MASS = {
    **dict.fromkeys(_set("t mt tm tonne tonnes toneladas tonelada"), "t"),
    **dict.fromkeys(_set("kg kgs kilo kilos kilogram kilograms kilogrammes kilogramos quilos"), "kg"),
    **dict.fromkeys(_set("g gram grams grammes gramos gramas"), "g"),
    **dict.fromkeys(_set("lb lbs pounds"), "lb"),
    **dict.fromkeys(_set("ton tons"), "tons"),
    **dict.fromkeys(_set("kt kilotonnes"), "kt"),
}
_THOUSANDS = re.compile(r"thousand|\bmiles\b|\bmil\b|millier|milhar|(?<![\d,.])1?[ ,.]?000(?![ ,.]?\d)|10\^?3|1e\+?0?3")
_MILLIONS = re.compile(r"million|millon|milho|10\^?6|1e\+?0?6|000[ ,.]?000")
_WORD = re.compile(r"[A-Z]{2,}s?(?![a-z])|[A-Z]?[a-z]+|[A-Z]+|σ")
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


def _plain(text: str) -> str:
    return "".join(each for each in unicodedata.normalize("NFKD", text[:300]) if not unicodedata.combining(each))


def words_in(text: str) -> list[str]:
    """Lower-case words without accents: “cpueSWO_SA” gives cpue, swo, sa."""
    return [word.lower() for word in _WORD.findall(_plain(text))]


def _main_words(header: str) -> frozenset[str]:
    """The words outside brackets. Words run together are added, for headers in mixed case such as “CPUe”."""
    outside = _BRACKETS.sub(" ", header)
    words, whole = words_in(outside), words_in(outside.lower())
    return frozenset(whole if set(whole) & (_INDEX | _CATCH | _YEAR) else words)


def is_year_header(header: str) -> bool:
    words = _main_words(header)
    return (
        bool(words & _YEAR) and not words & (_PER | _AGE | _INDEX | _MASS.keys() | {"class"}) and not _is_rate(header)
    )


def _is_rate(header: str) -> bool:
    return "/" in header and bool(_main_words(header) & (_CATCH | _LANDINGS | _EFFORT))


def is_period_header(header: str) -> bool:
    words = _main_words(header)
    return bool(words & _PERIOD) and words <= _PERIOD | _set("fishing de pesca peche")


def is_age_header(header: str) -> bool:
    words = _main_words(header) - _set("group class grupo clase classe groupe de d in") - _YEAR
    return bool(words) and words <= _AGE and not re.search(r"\d", header)


def is_stock_header(header: str) -> bool:
    words = _main_words(header)
    return bool(words & _STOCK) and words <= _STOCK | _set("name id code key label fish nombre nom nome")


def is_landings(header: str) -> bool:
    return bool(_main_words(header) & _LANDINGS)


def is_derived(header: str) -> bool:
    """Whether it is about a series, such as its lower bound or its value in money, and not the series itself."""
    inside = set(words_in(" ".join(_BRACKETS.findall(header)))) & _set("log ln usd eur lower upper sd")
    outside = _main_words(_NOT_DERIVED.sub("", header.replace("_", " ")))
    return bool(outside & _DERIVED or inside or re.search("[%$€£]", header))


def may_be_a_fleet(header: str) -> bool:
    return bool(header) and not is_derived(header) and not _main_words(header) & _COUNTS


def is_whole_catch(header: str) -> bool:
    """Whether it names the catch and no fleet, as “Catch (t)” and “Total landings” do."""
    plain = _CATCH | _LANDINGS | TOTAL | _YEAR | _PER | _MASS.keys() | {"annual", "in"}
    return _main_words(header) <= plain and not re.search(r"\d", _BRACKETS.sub("", header))


def series_role(header: str) -> str:
    words, every_word = _main_words(header), frozenset(words_in(header))
    is_catch = bool(words & (_CATCH | _LANDINGS))
    if is_year_header(header):
        return "year"
    if is_stock_header(header):
        return "stock"
    if every_word & (_SE | _ERROR | {"cv"}) or {"log", "sd"} <= every_word:
        return IGNORE if is_catch or words & _EFFORT else "cv" if "cv" in every_word else "se"
    if is_derived(header):
        return IGNORE
    if is_catch and (words & _RATE or (_PER_EFFORT.search(_plain(header).lower()) and not _is_catch_twice(header))):
        return "index"
    if words & _INDEX:
        return IGNORE if words & _EFFORT or (is_catch and words & {"survey"}) else "index"
    if is_catch != bool(words & _EFFORT):
        return "catch" if is_catch else "effort"
    return IGNORE


def _is_catch_twice(header: str) -> bool:
    """Whether a slash only joins two words for the catch, or its unit: “Catch / Captura”, “Catch / t”."""
    parts = header.split("/")
    return len(parts) > 1 and all(series_role(part) == "catch" or part.strip() in _MASS for part in parts)


def role_of_file(stem: str) -> str | None:
    """What a file of one kind of series holds, by its name: catch, index, effort, se or cv."""
    words = set(words_in(stem)) | set(re.findall("^catch|^cpue|catch$|cpue$", stem.lower()))
    kinds = {"catch": _CATCH | _LANDINGS, "index": _INDEX, "effort": _EFFORT}
    found = [role for role, known in kinds.items() if words & known]
    if found in ([], ["index"]) and words & (_SE | {"cv"}):
        return "cv" if "cv" in words else "se"
    return found[0] if len(found) == 1 else None


def stock_in_name(stem: str) -> str:
    """A file's name without the words that say which series it holds: “cpueSWO_SA” gives “SWO_SA”."""
    known = _CATCH | _LANDINGS | _INDEX | _EFFORT | _SE | {"cv"}
    rest = _WORD.sub(lambda word: "" if word[0].lower() in known else word[0], _plain(stem))
    if rest == _plain(stem):
        rest = re.sub("^catch|^cpue", "", stem, flags=re.IGNORECASE)
    return re.sub(r"([ _.-])[ _.-]+", r"\1", rest).strip(" _.-")


def mass_unit_in(text: str) -> str:
    """The unit of weight that a header or title names, or ""."""
    names = [_MASS[word] for word in words_in(text.lower()) if word in _MASS]
    if not names:
        return ""
    if re.search(r"\bMt\b", text):  # a million tonnes to some, a metric ton to others
        return "Mt"
    scale = count_in(" ".join(_BRACKETS.findall(text)) or text)
    return {1e3: f"1000 {names[-1]}", 1e6: f"million {names[-1]}"}.get(scale or 1, names[-1])


def count_in(text: str) -> float | None:
    """How many fish or tonnes one unit stands for, where the text says so."""
    plain = _plain(text).lower()
    if _MILLIONS.search(plain):
        return 1e6
    if _THOUSANDS.search(plain):
        return 1e3
    return 1.0 if re.search(r"individu|^1$|\(fish\)", plain) else None


def is_unit(text: str) -> bool:
    return bool(_BRACKETS.fullmatch(text) or mass_unit_in(text) or count_in(text) or "/" in text)


def money_unit_in(header: str) -> tuple[str, str]:
    """The money and the weight of “Price (€/kg)”."""
    match = re.search(r"[(\[]\s*([^/()]{1,12}?)\s*(?:/|\bper\b)([^()]+)[)\]]", header)
    return (match[1], mass_unit_in(match[2])) if match else ("", "")


_SHORT_NAMES = {
    name: quantity
    for quantity, names in {
        "numbers": "n stockn natage naa ntable",
        "f": "f harvest fatage faa ftable",
        "natural_mortality": "m nm natmor natmort",
        "weight": "w sw west stockwt",
        "maturity": "mo mat matprop propmat",
        "selectivity": "sel",
        "catch_weight": "cw weca catchwt",
        "landings_weight": "lw wela landingswt",
        "landed_share": "lf",
        "catch_numbers": "cn canum catchn catage",
        "landings_numbers": "lanum landingsn latage",
        "discards_numbers": "dn dinum discardsn datage",
        "f_before_spawning": "pf fprop propf harvestspwn fspwn",
        "m_before_spawning": "pm mprop propm mspwn",
        "numbers_sd": "sd σ sigma",
        IGNORE: "caton la dw wedi discardswt fo fn fold fleet tun",
    }.items()
    for name in names.split()
}
_NUMBERS = _set("n no numbers number numero numeros nombre nombres effectif effectifs abundance abundancia abondance")
_WEIGHT = _set("weight weights wt peso pesos poids")
_MATURITY = _set("maturity mature mat madurez maturite maturidade ogive")
_SPAWNING = _set("spawning spawn spwn desove puesta ponte frai desova")
_FISHING = _set("f fishing pesca peche")
_NATURAL = _set("m natural naturelle")
_MORTALITY = _set("mortality mortalities mortalidad mortalite mortalidade")
_SHARE = _set("share fraction frac proportion prop part fraccion proporcion")


def quantity_in_title(text: str) -> str | None:
    """The quantity at age that a text spells out; IGNORE for one known not to be needed."""
    in_order = words_in(_BRACKETS.sub(" ", text))
    if _MORTALITY.intersection(in_order):  # “Mortality (M)”
        in_order = words_in(text)
    return _SHORT_NAMES.get("".join(in_order)) or _quantity_in_words(frozenset(in_order))


def quantity_named(text: str) -> str | None:
    """The same for a header or a file's name, which may also abbreviate it among other words."""
    if quantity := quantity_in_title(text):
        return quantity
    in_order = words_in(_BRACKETS.sub(" ", text))
    short = {_SHORT_NAMES[word] for word in in_order if word in _SHORT_NAMES}
    # In “west_coast_n” the last word is the one that counts.
    return short.pop() if len(short) == 1 else _SHORT_NAMES.get(in_order[-1]) if short else None


def _quantity_in_words(words: frozenset[str]) -> str | None:
    if words & _set("survey cpue tuning oldest terminal biomass ssb length sample samples sampled lower upper log"):
        return IGNORE
    if words & (_ERROR | _set("sd cv se σ sigma uncertainty")):
        return "numbers_sd" if words & _NUMBERS or words == {"uncertainty"} else IGNORE
    if words & _set("price prices precio prix preco"):
        return "price"
    if words & _MATURITY:
        return "maturity"
    if words & _WEIGHT:
        return _of_part(words, "weight", "catch_weight", "landings_weight", IGNORE)
    if words & _SPAWNING and words & (_FISHING | _NATURAL):
        return "f_before_spawning" if words & _FISHING else "m_before_spawning"
    if words & _MORTALITY and words & (_FISHING | _NATURAL):
        return "natural_mortality" if words & _NATURAL else _of_part(words, "f", "f", IGNORE, IGNORE)
    if words & _set("selectivity selection selectividad selectivite seletividade selectividade"):
        return "selectivity"
    if words & _SHARE and words & _LANDINGS:
        return "landed_share"
    if words & (_NUMBERS - {"n", "no"}) or (words & _NUMBERS and words & (_CATCH | _LANDINGS | _DISCARDS)):
        return _of_part(words, "numbers", "catch_numbers", "landings_numbers", "discards_numbers")
    return IGNORE if words & (_CATCH | _LANDINGS | _DISCARDS) else None


def _of_part(words: frozenset[str], stock: str, catch: str, landings: str, discards: str) -> str:
    return discards if words & _DISCARDS else landings if words & _LANDINGS else catch if words & _CATCH else stock


def other_words(stem: str) -> frozenset[str]:
    """The words of a file's name that do not say which quantity it holds, and so may name its stock."""
    known = _NUMBERS | _WEIGHT | _MORTALITY | _FISHING | _NATURAL | _MATURITY | _AGE | _set("stock at index")
    return frozenset(words_in(stem)) - known - _SHORT_NAMES.keys()


def age_role(header: str) -> str:
    if is_age_header(header):
        return "age"
    if is_year_header(header):
        return "year"
    return "stock" if is_stock_header(header) else quantity_named(header) or IGNORE
