#pragma once

#include <array>
#include <string_view>

namespace oddsmith::manual {

/// Words of the manual's own, in each language of `phrase::tag`.
using Phrase = std::array<std::string_view, 4>;

/// The language of headings.
struct Language {
  std::size_t index = 0;

  std::string_view operator()(const Phrase& phrase) const { return phrase.at(index); }
};

// clang-format off
namespace phrase {

inline constexpr Phrase tag{"en", "de", "fr", "es"};
inline constexpr Phrase open_quote{"“", "„", "«\u00A0", "«"};
inline constexpr Phrase close_quote{"”", "“", "\u00A0»", "»"};
inline constexpr Phrase open_inner_quote{"‘", "‚", "“", "“"};
inline constexpr Phrase close_inner_quote{"’", "‘", "”", "”"};
inline constexpr Phrase colon{": ", ": ", "\u00A0: ", ": "};

// Around the text.
inline constexpr Phrase contents{"Contents", "Inhalt", "Sommaire", "Contenido"};
inline constexpr Phrase reference{"Reference", "Referenz", "Référence", "Referencia"};
inline constexpr Phrase notes{"Notes", "Anmerkungen", "Notes", "Notas"};
inline constexpr Phrase search{"Search", "Suchen", "Rechercher", "Buscar"};
inline constexpr Phrase nothing_found{"Nothing found", "Nichts gefunden", "Aucun résultat", "Sin resultados"};
inline constexpr Phrase previous{"Previous", "Zurück", "Précédent", "Anterior"};
inline constexpr Phrase next{"Next", "Weiter", "Suivant", "Siguiente"};
inline constexpr Phrase skip{"Skip to the text", "Zum Text springen", "Aller au texte", "Saltar al texto"};

// In prose.
inline constexpr Phrase figure{"Figure", "Abbildung", "Figure", "Figura"};
inline constexpr Phrase table{"Table", "Tabelle", "Tableau", "Tabla"};
inline constexpr Phrase example{"Example", "Beispiel", "Exemple", "Ejemplo"};
inline constexpr Phrase invalid_example{"Not valid", "Nicht gültig", "Non valide", "No válido"};
inline constexpr Phrase not_in_schema{"Not in this schema", "Nicht in diesem Schema", "Absent de ce schéma", "No está en este esquema"};
inline constexpr Phrase note{"Note", "Anmerkung", "Note", "Nota"};
inline constexpr Phrase image{"Image", "Bild", "Image", "Imagen"};
inline constexpr Phrase editor{"ed.", "Hrsg.", "éd.", "ed."};
inline constexpr Phrase pages{"pp.", "S.", "p.", "pp."};
inline constexpr Phrase volume{"vol.", "Bd.", "vol.", "vol."};
inline constexpr Phrase issue{"no.", "Nr.", "nº", "n.º"};
inline constexpr Phrase source{"Source", "Quelle", "Source", "Fuente"};
inline constexpr Phrase licence{"Licence", "Lizenz", "Licence", "Licencia"};
inline constexpr Phrase declarations{"Declarations", "Deklarationen", "Déclarations", "Declaraciones"};
inline constexpr Phrase includes{"Includes", "Bindet ein", "Inclut", "Incluye"};
inline constexpr Phrase only{"Only", "Nur", "Seulement", "Solo"};
inline constexpr Phrase without{"Without", "Ohne", "Sans", "Sin"};

// Sorts of thing.
inline constexpr Phrase schema{"Schema", "Schema", "Schéma", "Esquema"};
inline constexpr Phrase element{"Element", "Element", "Élément", "Elemento"};
inline constexpr Phrase elements{"Elements", "Elemente", "Éléments", "Elementos"};
inline constexpr Phrase model_class{"Model class", "Modellklasse", "Classe de modèle", "Clase de modelo"};
inline constexpr Phrase model_classes{"Model classes", "Modellklassen", "Classes de modèle", "Clases de modelo"};
inline constexpr Phrase attribute_class{"Attribute class", "Attributklasse", "Classe d’attributs", "Clase de atributos"};
inline constexpr Phrase attribute_classes{"Attribute classes", "Attributklassen", "Classes d’attributs", "Clases de atributos"};
inline constexpr Phrase macro{"Macro", "Makro", "Macro", "Macro"};
inline constexpr Phrase macros{"Macros", "Makros", "Macros", "Macros"};
inline constexpr Phrase datatype{"Datatype", "Datentyp", "Type de données", "Tipo de datos"};
inline constexpr Phrase datatypes{"Datatypes", "Datentypen", "Types de données", "Tipos de datos"};
inline constexpr Phrase module{"Module", "Modul", "Module", "Módulo"};
inline constexpr Phrase modules{"Modules", "Module", "Modules", "Módulos"};
inline constexpr Phrase attribute{"Attribute", "Attribut", "Attribut", "Atributo"};
inline constexpr Phrase attributes{"Attributes", "Attribute", "Attributs", "Atributos"};
inline constexpr Phrase constraint{"Constraint", "Regel", "Contrainte", "Restricción"};
inline constexpr Phrase constraints{"Constraints", "Regeln", "Contraintes", "Restricciones"};

// Chapters of the reference.
inline constexpr Phrase overview{"About the schema", "Über das Schema", "À propos du schéma", "Acerca del esquema"};
inline constexpr Phrase roots{"Root elements", "Wurzelelemente", "Éléments racines", "Elementos raíz"};
inline constexpr Phrase attribute_index{"Index of attributes", "Register der Attribute", "Index des attributs", "Índice de atributos"};
inline constexpr Phrase deprecations{"Deprecations", "Veraltetes", "Obsolescences", "Obsolescencias"};
inline constexpr Phrase unused{"Unused declarations", "Ungenutzte Deklarationen", "Déclarations inutilisées", "Declaraciones sin uso"};
inline constexpr Phrase unused_explained{
    "These come with the modules, but have no bearing on documents of this schema.",
    "Diese gehören zu den Modulen, wirken sich aber auf Dokumente dieses Schemas nicht aus.",
    "Elles viennent avec les modules, mais sont sans effet sur les documents de ce schéma.",
    "Vienen con los módulos, pero no afectan a los documentos de este esquema."};

// In entries.
inline constexpr Phrase name_space{"Namespace", "Namensraum", "Espace de noms", "Espacio de nombres"};
inline constexpr Phrase no_namespace{"none", "keiner", "aucun", "ninguno"};
inline constexpr Phrase declared_as{"Declared as", "Deklariert als", "Déclaré comme", "Declarado como"};
inline constexpr Phrase member_of{"Member of", "Mitglied von", "Membre de", "Miembro de"};
inline constexpr Phrase see_also{"See also", "Siehe auch", "Voir aussi", "Véase también"};
inline constexpr Phrase contained_by{"Contained by", "Enthalten in", "Contenu dans", "Contenido en"};
inline constexpr Phrase may_contain{"May contain", "Kann enthalten", "Peut contenir", "Puede contener"};
inline constexpr Phrase members{"Members", "Mitglieder", "Membres", "Miembros"};
inline constexpr Phrase through_classes{"Through these", "Über diese", "Par celles-ci", "A través de ellas"};
inline constexpr Phrase used_by{"Used by", "Verwendet von", "Utilisé par", "Usado por"};
inline constexpr Phrase content_model{"Content model", "Inhaltsmodell", "Modèle de contenu", "Modelo de contenido"};
inline constexpr Phrase processing_model{"Processing model", "Verarbeitungsmodell", "Modèle de traitement", "Modelo de procesamiento"};
inline constexpr Phrase examples{"Examples", "Beispiele", "Exemples", "Ejemplos"};
inline constexpr Phrase remarks{"Remarks", "Bemerkungen", "Remarques", "Observaciones"};
inline constexpr Phrase is_root{
    "It can be the root of a document.", "Es kann die Wurzel eines Dokuments sein.",
    "Il peut être la racine d’un document.", "Puede ser la raíz de un documento."};
inline constexpr Phrase no_parent{
    "No element may contain it.", "Kein Element darf es enthalten.",
    "Aucun élément ne peut le contenir.", "Ningún elemento puede contenerlo."};
inline constexpr Phrase is_empty{"Nothing: it is empty.", "Nichts: Es ist leer.", "Rien\u00A0: il est vide.", "Nada: está vacío."};
inline constexpr Phrase has_text{"Text.", "Text.", "Du texte.", "Texto."};
inline constexpr Phrase has_text_and{"Text, and these elements:", "Text und diese Elemente:", "Du texte et ces éléments\u00A0:", "Texto y estos elementos:"};
inline constexpr Phrase has_data{
    "A value, as the content model says.", "Einen Wert gemäß dem Inhaltsmodell.",
    "Une valeur, selon le modèle de contenu.", "Un valor, según el modelo de contenido."};
inline constexpr Phrase never_valid{
    "No content is valid in this schema.", "In diesem Schema ist kein Inhalt gültig.",
    "Aucun contenu n’est valide dans ce schéma.", "Ningún contenido es válido en este esquema."};
inline constexpr Phrase others{"Others", "Weitere", "Autres", "Otros"};
inline constexpr Phrase deprecated_until{
    "Deprecated. It may be removed after", "Veraltet. Entfernung möglich nach dem",
    "Obsolète. Sa suppression est possible après le", "Obsoleto. Puede eliminarse después del"};

// Attributes.
inline constexpr Phrase inherited{"Inherited", "Geerbt", "Hérités", "Heredados"};
inline constexpr Phrase optional{"optional", "optional", "facultatif", "opcional"};
inline constexpr Phrase recommended{"recommended", "empfohlen", "recommandé", "recomendado"};
inline constexpr Phrase required{"required", "erforderlich", "obligatoire", "obligatorio"};
inline constexpr Phrase required_if_applicable{"required where it applies", "erforderlich, wo zutreffend", "obligatoire le cas échéant", "obligatorio si procede"};
inline constexpr Phrase recommended_if_applicable{"recommended where it applies", "empfohlen, wo zutreffend", "recommandé le cas échéant", "recomendado si procede"};
inline constexpr Phrase alternative{"one of a choice", "eine Alternative", "au choix", "una alternativa"};
inline constexpr Phrase exactly_one{"Exactly one of", "Genau eines von", "Exactement un parmi", "Exactamente uno de"};
inline constexpr Phrase at_most_one{"At most one of", "Höchstens eines von", "Au plus un parmi", "Como máximo uno de"};
inline constexpr Phrase refines{"Refines", "Verfeinert", "Précise", "Refina"};
inline constexpr Phrase default_value{"Default", "Vorgabe", "Par défaut", "Por defecto"};
inline constexpr Phrase values{"Values", "Werte", "Valeurs", "Valores"};
inline constexpr Phrase legal_values{"Legal values", "Zulässige Werte", "Valeurs permises", "Valores permitidos"};
inline constexpr Phrase suggested_values{"Suggested values", "Empfohlene Werte", "Valeurs suggérées", "Valores sugeridos"};
inline constexpr Phrase sample_values{"Sample values", "Beispielwerte", "Exemples de valeurs", "Valores de ejemplo"};
inline constexpr Phrase spaced{"separated by spaces", "durch Leerzeichen getrennt", "séparés par des espaces", "separados por espacios"};

// In models.
inline constexpr Phrase text{"text", "Text", "texte", "texto"};
inline constexpr Phrase empty{"empty", "leer", "vide", "vacío"};
inline constexpr Phrase not_allowed{"not allowed", "nicht erlaubt", "non permis", "no permitido"};
inline constexpr Phrase any_element{"any element", "jedes Element", "tout élément", "cualquier elemento"};
inline constexpr Phrase any_attribute{"any attribute", "jedes Attribut", "tout attribut", "cualquier atributo"};
inline constexpr Phrase in{"in", "in", "de", "de"};
inline constexpr Phrase except{"except", "außer", "sauf", "excepto"};
inline constexpr Phrase list{"list", "Liste", "liste", "lista"};
inline constexpr Phrase one_of{"one of", "eines von", "un parmi", "uno de"};
inline constexpr Phrase any_order{"in any order", "in beliebiger Folge", "en tout ordre", "en cualquier orden"};

// Changes.
inline constexpr Phrase changes{"Changes from the source", "Änderungen gegenüber der Quelle", "Modifications par rapport à la source", "Cambios respecto a la fuente"};
inline constexpr Phrase selection{"Selection", "Auswahl", "Sélection", "Selección"};
inline constexpr Phrase left_out{"Left out", "Weggelassen", "Omis", "Omitidos"};
inline constexpr Phrase modules_left_out{"Modules left out", "Weggelassene Module", "Modules omis", "Módulos omitidos"};
inline constexpr Phrase additions{"Additions", "Ergänzungen", "Ajouts", "Adiciones"};
inline constexpr Phrase alterations{"Alterations", "Änderungen", "Modifications", "Modificaciones"};
inline constexpr Phrase deletions{"Deletions", "Löschungen", "Suppressions", "Eliminaciones"};
inline constexpr Phrase added{"new", "neu", "nouveau", "nuevo"};
inline constexpr Phrase changed{"changed", "geändert", "modifié", "modificado"};
inline constexpr Phrase replaced{"replaced", "ersetzt", "remplacé", "reemplazado"};
inline constexpr Phrase deleted{"deleted", "gelöscht", "supprimé", "eliminado"};
inline constexpr Phrase renamed{"Renamed from", "Umbenannt von", "Ancien nom", "Nombre anterior"};
inline constexpr Phrase classes_joined{"Classes joined", "Neue Klassen", "Classes rejointes", "Clases añadidas"};
inline constexpr Phrase classes_left{"Classes left", "Entfernte Klassen", "Classes quittées", "Clases quitadas"};
inline constexpr Phrase attributes_added{"Attributes added", "Neue Attribute", "Attributs ajoutés", "Atributos añadidos"};
inline constexpr Phrase attributes_deleted{"Attributes deleted", "Gelöschte Attribute", "Attributs supprimés", "Atributos eliminados"};
inline constexpr Phrase values_deleted{"Values deleted", "Gelöschte Werte", "Valeurs supprimées", "Valores eliminados"};
inline constexpr Phrase constraints_added{"Constraints added or changed", "Neue oder geänderte Regeln", "Contraintes ajoutées ou modifiées", "Restricciones añadidas o modificadas"};
inline constexpr Phrase constraints_deleted{"Constraints deleted", "Gelöschte Regeln", "Contraintes supprimées", "Restricciones eliminadas"};
inline constexpr Phrase new_processing_model{"New processing model", "Neues Verarbeitungsmodell", "Nouveau modèle de traitement", "Nuevo modelo de procesamiento"};
inline constexpr Phrase new_documentation{"New documentation", "Neue Dokumentation", "Nouvelle documentation", "Nueva documentación"};

}  // namespace phrase
// clang-format on

}  // namespace oddsmith::manual
