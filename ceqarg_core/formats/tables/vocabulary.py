"""The words that people use in headers and for relations."""

import re
import unicodedata

from ..common.words import ATTACK, SUPPORT

NEITHER = "neither"

#: Headers that name an argument list from the other end: those who act on the row's argument.
_ATTACKERS = "attackedby attackers attacker isattackedby opposedby cons"
_SUPPORTERS = "supportedby supporters supporter issupportedby pros"

# For each role its headers as `squeeze` leaves them, the surest first.
_HEADERS = {
    "id": "id argumentid argid claimid nodeid identifier key code ref name argumentname arg node "
    "no nr number kennung identifiant nom nombre",
    "label": "label text argumenttext claimtext argument claim statement description title content "
    "sentence proposition arguments claims bezeichnung beschreibung aussage libelle texte texto "
    "etiqueta argumento",
    "base_score": "basescore basescores baseweight basestrength basevalue initialweight "
    "initialscore initialstrength initialvalue intrinsicstrength sourcescore sourcebasescore "
    "childscore childbasescore base tau τ prior score scores weight confidence probability belief "
    "plausibility value strength basiswert gewicht wert poids peso",
    "attacks": f"attacks attack attacking opposes against greiftan attaque ataca {_ATTACKERS}",
    "supports": f"supports support supporting unterstutzt stutzt soutient apoya {_SUPPORTERS}",
    "source": "source sourceid src from fromid child childid argsrc srcarg sourceargument "
    "sourcearg sourcenode fromargument childargument childclaim premise sourcetext childtext "
    "quelle von origen",
    "target": "target targetid trg tgt dst dest destination to toid parent parentid argtrg argtgt "
    "trgarg targetargument targetarg targetnode toargument parentargument parentclaim conclusion "
    "respondsto replyto targettext parenttext ziel nach cible destino",
    "relation": "relation relationtype relationship relationshiptype rel reltype edgetype linktype "
    "stance polarity procon proorcon attacksupport supportattack attackorsupport relations sign "
    "effect type kind side edge link interaction beziehung typ relacion tipo",
}
HEADERS = {role: words.split() for role, words in _HEADERS.items()}
ROLES = tuple(HEADERS)
ROLE_OF = {word: role for role, words in HEADERS.items() for word in words}

#: Headers that may mean something other than the base score, so that taking them is an assumption.
LOOSE_SCORES = ("confidence", "probability", "belief", "plausibility", "value", "strength")

#: Columns that are read beside the roles, and have no role of their own.
EXTRAS = {
    "attackers": _ATTACKERS.split(),
    "supporters": _SUPPORTERS.split(),
    "weight": ["edgeweight", "relationweight", "weight", "weights", "strength", "gewicht", "poids"],
    "source_label": ["sourcelabel", "sourcetext", "childlabel", "childtext"],
    "target_label": ["targetlabel", "targettext", "parentlabel", "parenttext"],
    "target_score": ["targetscore", "targetbasescore", "parentscore", "parentbasescore"],
}

_RELATIONS = {
    ATTACK: "attack attacks attacking attacker att con cons contra kontra against oppose opposes "
    "opposing objection rebut rebuts rebuttal undercut undercuts refute refutes conflict disagree "
    "disagrees contradicts contradiction negative neg minus angriff attaque contre ataque",
    SUPPORT: "support supports supporting supporter sup supp pro pros for infavour infavor agree "
    "agrees entailment positive pos plus unterstutzung soutien pour apoyo",
    NEITHER: "neither none neutral no norelation norel nonrelated unrelated notrelated na",
}
_RELATION_OF = {word: kind for kind, words in _RELATIONS.items() for word in words.split()}
_SIGNS = {"+": SUPPORT, "-": ATTACK, "−": ATTACK, "–": ATTACK, "—": ATTACK}
_REMARK = re.compile(r"[(\[][^()\[\]]*+[)\]]")


def squeeze(text: str) -> str:
    """Only the letters and digits, without case, accents or a remark in brackets.

    >>> squeeze(" Base_Score (0–1)"), squeeze("Libellé")
    ('basescore', 'libelle')
    """
    if len(text) > 80:
        return ""
    return "".join(
        filter(str.isalnum, unicodedata.normalize("NFKD", _REMARK.sub("", text)))
    ).lower()


def relation(text: str) -> str | None:
    """ATTACK, SUPPORT or NEITHER; None for a word that is not known."""
    return _SIGNS.get(text) or _RELATION_OF.get(squeeze(text))
