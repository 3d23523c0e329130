#pragma once

#include <array>
#include <string_view>

namespace oddsmith::manual {

/// Words of the manual's own, in each language of `phrase::tag`.
using LocalizedString = std::array<std::string_view, 4>;

/// The language of headings.
struct Language {
  std::size_t index = 0;

  std::string_view operator()(const LocalizedString& phrase) const { return phrase.at(index); }
};

// clang-format off
namespace phrase {

inline constexpr LocalizedString tag{"en", "de", "fr", "es"};
inline constexpr LocalizedString open_quote{"“", "„", "«\u00A0", "«"};
inline constexpr LocalizedString close_quote{"”", "“", "\u00A0»", "»"};
inline constexpr LocalizedString open_inner_quote{"‘", "‚", "“", "“"};
inline constexpr LocalizedString close_inner_quote{"’", "‘", "”", "”"};
inline constexpr LocalizedString colon{": ", ": ", "\u00A0: ", ": "};

// Around the text.
inline constexpr LocalizedString contents{"Contents", "Inhalt", "Sommaire", "Contenido"};
inline constexpr LocalizedString reference{"Reference", "Referenz", "Référence", "Referencia"};
inline constexpr LocalizedString notes{"Notes", "Anmerkungen", "Notes", "Notas"};
inline constexpr LocalizedString search{"Search", "Suchen", "Rechercher", "Buscar"};
inline constexpr LocalizedString nothing_found{"Nothing found", "Nichts gefunden", "Aucun résultat", "Sin resultados"};
inline constexpr LocalizedString previous{"Previous", "Zurück", "Précédent", "Anterior"};
inline constexpr LocalizedString next{"Next", "Weiter", "Suivant", "Siguiente"};
inline constexpr LocalizedString skip{"Skip to the text", "Zum Text springen", "Aller au texte", "Saltar al texto"};

// In prose.
inline constexpr LocalizedString figure{"Figure", "Abbildung", "Figure", "Figura"};
inline constexpr LocalizedString table{"Table", "Tabelle", "Tableau", "Tabla"};
inline constexpr LocalizedString example{"Example", "Beispiel", "Exemple", "Ejemplo"};
inline constexpr LocalizedString invalid_example{"Not valid", "Nicht gültig", "Non valide", "No válido"};
inline constexpr LocalizedString not_in_schema{"Not in this schema", "Nicht in diesem Schema", "Absent de ce schéma", "No está en este esquema"};
inline constexpr LocalizedString note{"Note", "Anmerkung", "Note", "Nota"};
inline constexpr LocalizedString image{"Image", "Bild", "Image", "Imagen"};
inline constexpr LocalizedString editor{"ed.", "Hrsg.", "éd.", "ed."};
inline constexpr LocalizedString pages{"pp.", "S.", "p.", "pp."};
inline constexpr LocalizedString volume{"vol.", "Bd.", "vol.", "vol."};
inline constexpr LocalizedString issue{"no.", "Nr.", "nº", "n.º"};
inline constexpr LocalizedString source{"Source", "Quelle", "Source", "Fuente"};
inline constexpr LocalizedString licence{"Licence", "Lizenz", "Licence", "Licencia"};
inline constexpr LocalizedString declarations{"Declarations", "Deklarationen", "Déclarations", "Declaraciones"};
inline constexpr LocalizedString includes{"Includes", "Bindet ein", "Inclut", "Incluye"};
inline constexpr LocalizedString only{"Only", "Nur", "Seulement", "Solo"};
inline constexpr LocalizedString without{"Without", "Ohne", "Sans", "Sin"};

// Sorts of thing.
inline constexpr LocalizedString schema{"Schema", "Schema", "Schéma", "Esquema"};
inline constexpr LocalizedString element{"Element", "Element", "Élément", "Elemento"};
inline constexpr LocalizedString elements{"Elements", "Elemente", "Éléments", "Elementos"};
inline constexpr LocalizedString model_class{"Model class", "Modellklasse", "Classe de modèle", "Clase de modelo"};
inline constexpr LocalizedString model_classes{"Model classes", "Modellklassen", "Classes de modèle", "Clases de modelo"};
inline constexpr LocalizedString attribute_class{"Attribute class", "Attributklasse", "Classe d’attributs", "Clase de atributos"};
inline constexpr LocalizedString attribute_classes{"Attribute classes", "Attributklassen", "Classes d’attributs", "Clases de atributos"};
inline constexpr LocalizedString macro{"Macro", "Makro", "Macro", "Macro"};
inline constexpr LocalizedString macros{"Macros", "Makros", "Macros", "Macros"};
inline constexpr LocalizedString datatype{"Datatype", "Datentyp", "Type de données", "Tipo de datos"};
inline constexpr LocalizedString datatypes{"Datatypes", "Datentypen", "Types de données", "Tipos de datos"};
inline constexpr LocalizedString module{"Module", "Modul", "Module", "Módulo"};
inline constexpr LocalizedString modules{"Modules", "Module", "Modules", "Módulos"};
inline constexpr LocalizedString attribute{"Attribute", "Attribut", "Attribut", "Atributo"};
inline constexpr LocalizedString attributes{"Attributes", "Attribute", "Attributs", "Atributos"};
inline constexpr LocalizedString constraint{"Constraint", "Regel", "Contrainte", "Restricción"};
inline constexpr LocalizedString constraints{"Constraints", "Regeln", "Contraintes", "Restricciones"};

// Chapters of the reference.
inline constexpr LocalizedString overview{"About the schema", "Über das Schema", "À propos du schéma", "Acerca del esquema"};
inline constexpr LocalizedString roots{"Root elements", "Wurzelelemente", "Éléments racines", "Elementos raíz"};
inline constexpr LocalizedString attribute_index{"Index of attributes", "Register der Attribute", "Index des attributs", "Índice de atributos"};
inline constexpr LocalizedString deprecations{"Deprecations", "Veraltetes", "Obsolescences", "Obsolescencias"};
inline constexpr LocalizedString unused{"Unused declarations", "Ungenutzte Deklarationen", "Déclarations inutilisées", "Declaraciones sin uso"};
inline constexpr LocalizedString unused_explained{
    "These come with the modules, but have no bearing on documents of this schema.",
    "Diese gehören zu den Modulen, wirken sich aber auf Dokumente dieses Schemas nicht aus.",
    "Elles viennent avec les modules, mais sont sans effet sur les documents de ce schéma.",
    "Vienen con los módulos, pero no afectan a los documentos de este esquema."};

// In entries.
inline constexpr LocalizedString name_space{"Namespace", "Namensraum", "Espace de noms", "Espacio de nombres"};
inline constexpr LocalizedString no_namespace{"none", "keiner", "aucun", "ninguno"};
inline constexpr LocalizedString declared_as{"Declared as", "Deklariert als", "Déclaré comme", "Declarado como"};
inline constexpr LocalizedString member_of{"Member of", "Mitglied von", "Membre de", "Miembro de"};
inline constexpr LocalizedString see_also{"See also", "Siehe auch", "Voir aussi", "Véase también"};
inline constexpr LocalizedString contained_by{"Contained by", "Enthalten in", "Contenu dans", "Contenido en"};
inline constexpr LocalizedString may_contain{"May contain", "Kann enthalten", "Peut contenir", "Puede contener"};
inline constexpr LocalizedString members{"Members", "Mitglieder", "Membres", "Miembros"};
inline constexpr LocalizedString through_classes{"Through these", "Über diese", "Par celles-ci", "A través de ellas"};
inline constexpr LocalizedString used_by{"Used by", "Verwendet von", "Utilisé par", "Usado por"};
inline constexpr LocalizedString content_model{"Content model", "Inhaltsmodell", "Modèle de contenu", "Modelo de contenido"};
inline constexpr LocalizedString processing_model{"Processing model", "Verarbeitungsmodell", "Modèle de traitement", "Modelo de procesamiento"};
inline constexpr LocalizedString examples{"Examples", "Beispiele", "Exemples", "Ejemplos"};
inline constexpr LocalizedString remarks{"Remarks", "Bemerkungen", "Remarques", "Observaciones"};
inline constexpr LocalizedString is_root{
    "It can be the root of a document.", "Es kann die Wurzel eines Dokuments sein.",
    "Il peut être la racine d’un document.", "Puede ser la raíz de un documento."};
inline constexpr LocalizedString no_parent{
    "No element may contain it.", "Kein Element darf es enthalten.",
    "Aucun élément ne peut le contenir.", "Ningún elemento puede contenerlo."};
inline constexpr LocalizedString is_empty{"Nothing: it is empty.", "Nichts: Es ist leer.", "Rien\u00A0: il est vide.", "Nada: está vacío."};
inline constexpr LocalizedString has_text{"Text.", "Text.", "Du texte.", "Texto."};
inline constexpr LocalizedString has_text_and{"Text, and these elements:", "Text und diese Elemente:", "Du texte et ces éléments\u00A0:", "Texto y estos elementos:"};
inline constexpr LocalizedString has_data{
    "A value, as the content model says.", "Einen Wert gemäß dem Inhaltsmodell.",
    "Une valeur, selon le modèle de contenu.", "Un valor, según el modelo de contenido."};
inline constexpr LocalizedString never_valid{
    "No content is valid in this schema.", "In diesem Schema ist kein Inhalt gültig.",
    "Aucun contenu n’est valide dans ce schéma.", "Ningún contenido es válido en este esquema."};
inline constexpr LocalizedString others{"Others", "Weitere", "Autres", "Otros"};
inline constexpr LocalizedString deprecated_until{
    "Deprecated. It may be removed after", "Veraltet. Entfernung möglich nach dem",
    "Obsolète. Sa suppression est possible après le", "Obsoleto. Puede eliminarse después del"};

// Attributes.
inline constexpr LocalizedString inherited{"Inherited", "Geerbt", "Hérités", "Heredados"};
inline constexpr LocalizedString optional{"optional", "optional", "facultatif", "opcional"};
inline constexpr LocalizedString recommended{"recommended", "empfohlen", "recommandé", "recomendado"};
inline constexpr LocalizedString required{"required", "erforderlich", "obligatoire", "obligatorio"};
inline constexpr LocalizedString required_if_applicable{"required where it applies", "erforderlich, wo zutreffend", "obligatoire le cas échéant", "obligatorio si procede"};
inline constexpr LocalizedString recommended_if_applicable{"recommended where it applies", "empfohlen, wo zutreffend", "recommandé le cas échéant", "recomendado si procede"};
inline constexpr LocalizedString alternative{"one of a choice", "eine Alternative", "au choix", "una alternativa"};
inline constexpr LocalizedString exactly_one{"Exactly one of", "Genau eines von", "Exactement un parmi", "Exactamente uno de"};
inline constexpr LocalizedString at_most_one{"At most one of", "Höchstens eines von", "Au plus un parmi", "Como máximo uno de"};
inline constexpr LocalizedString refines{"Refines", "Verfeinert", "Précise", "Refina"};
inline constexpr LocalizedString default_value{"Default", "Vorgabe", "Par défaut", "Por defecto"};
inline constexpr LocalizedString values{"Values", "Werte", "Valeurs", "Valores"};
inline constexpr LocalizedString legal_values{"Legal values", "Zulässige Werte", "Valeurs permises", "Valores permitidos"};
inline constexpr LocalizedString suggested_values{"Suggested values", "Empfohlene Werte", "Valeurs suggérées", "Valores sugeridos"};
inline constexpr LocalizedString sample_values{"Sample values", "Beispielwerte", "Exemples de valeurs", "Valores de ejemplo"};
inline constexpr LocalizedString spaced{"separated by spaces", "durch Leerzeichen getrennt", "séparés par des espaces", "separados por espacios"};

// In models.
inline constexpr LocalizedString text{"text", "Text", "texte", "texto"};
inline constexpr LocalizedString empty{"empty", "leer", "vide", "vacío"};
inline constexpr LocalizedString not_allowed{"not allowed", "nicht erlaubt", "non permis", "no permitido"};
inline constexpr LocalizedString any_element{"any element", "jedes Element", "tout élément", "cualquier elemento"};
inline constexpr LocalizedString any_attribute{"any attribute", "jedes Attribut", "tout attribut", "cualquier atributo"};
inline constexpr LocalizedString in{"in", "in", "de", "de"};
inline constexpr LocalizedString except{"except", "außer", "sauf", "excepto"};
inline constexpr LocalizedString list{"list", "Liste", "liste", "lista"};
inline constexpr LocalizedString one_of{"one of", "eines von", "un parmi", "uno de"};
inline constexpr LocalizedString any_order{"in any order", "in beliebiger Folge", "en tout ordre", "en cualquier orden"};

// Changes.
inline constexpr LocalizedString changes{"Changes from the source", "Änderungen gegenüber der Quelle", "Modifications par rapport à la source", "Cambios respecto a la fuente"};
inline constexpr LocalizedString selection{"Selection", "Auswahl", "Sélection", "Selección"};
inline constexpr LocalizedString left_out{"Left out", "Weggelassen", "Omis", "Omitidos"};
inline constexpr LocalizedString modules_left_out{"Modules left out", "Weggelassene Module", "Modules omis", "Módulos omitidos"};
inline constexpr LocalizedString additions{"Additions", "Ergänzungen", "Ajouts", "Adiciones"};
inline constexpr LocalizedString alterations{"Alterations", "Änderungen", "Modifications", "Modificaciones"};
inline constexpr LocalizedString deletions{"Deletions", "Löschungen", "Suppressions", "Eliminaciones"};
inline constexpr LocalizedString added{"new", "neu", "nouveau", "nuevo"};
inline constexpr LocalizedString changed{"changed", "geändert", "modifié", "modificado"};
inline constexpr LocalizedString replaced{"replaced", "ersetzt", "remplacé", "reemplazado"};
inline constexpr LocalizedString deleted{"deleted", "gelöscht", "supprimé", "eliminado"};
inline constexpr LocalizedString renamed{"Renamed from", "Umbenannt von", "Ancien nom", "Nombre anterior"};
inline constexpr LocalizedString classes_joined{"Classes joined", "Neue Klassen", "Classes rejointes", "Clases añadidas"};
inline constexpr LocalizedString classes_left{"Classes left", "Entfernte Klassen", "Classes quittées", "Clases quitadas"};
inline constexpr LocalizedString attributes_added{"Attributes added", "Neue Attribute", "Attributs ajoutés", "Atributos añadidos"};
inline constexpr LocalizedString attributes_deleted{"Attributes deleted", "Gelöschte Attribute", "Attributs supprimés", "Atributos eliminados"};
inline constexpr LocalizedString values_deleted{"Values deleted", "Gelöschte Werte", "Valeurs supprimées", "Valores eliminados"};
inline constexpr LocalizedString constraints_added{"Constraints added or changed", "Neue oder geänderte Regeln", "Contraintes ajoutées ou modifiées", "Restricciones añadidas o modificadas"};
inline constexpr LocalizedString constraints_deleted{"Constraints deleted", "Gelöschte Regeln", "Contraintes supprimées", "Restricciones eliminadas"};
inline constexpr LocalizedString new_processing_model{"New processing model", "Neues Verarbeitungsmodell", "Nouveau modèle de traitement", "Nuevo modelo de procesamiento"};
inline constexpr LocalizedString new_documentation{"New documentation", "Neue Dokumentation", "Nouvelle documentation", "Nueva documentación"};

}  // namespace phrase
// clang-format on

}  // namespace oddsmith::manual
