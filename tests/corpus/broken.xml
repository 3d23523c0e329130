<!-- Each line breaks a constraint of tei_all, or several. It has no regard for the grammar. -->
<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:sch="http://purl.oclc.org/dsdl/schematron">
<seg generatedBy="bot"/>
<date when="1900" notBefore="1899"/>
<date from="1900" notBefore="1899"/>
<date to="1900" notAfter="1901"/>
<dataRef key="a" source="x y"/>
<ref targetLang="en"/>
<anchor xml:id="early"/><milestone spanTo="#early"/>
<rendition schemeVersion="1"/>
<seg subtype="a"/>
<date calendar="#julian"> </date>
<ab><p/></ab>
<l><p/></l>
<desc type="deprecationInfo"/>
<rt target="#a" from="#a"/>
<rt to="#a"/>
<ptr target="#a" cRef="1"/>
<ref target="#a" cRef="1"/>
<list type="gloss"><item/></list>
<relatedItem target="#a"><bibl/></relatedItem>
<relatedItem/>
<l><l/></l>
<l><lg/></l>
<quotation/>
<citeStructure match="a"><citeStructure match="/b"/></citeStructure>
<l><div/></l>
<p><div/></p>
<shift/>
<s><s/></s>
<span from="#a" to="#b #c" target="#d"/>
<span to="#a"/>
<msDesc><history/><history/></msDesc>
<catchwords/><secFol/><signatures/>
<dimensions><width/><width/><height/><height/><depth/><depth/></dimensions>
<msIdentifier/>
<facsimile><zone>text</zone></facsimile>
<path points="0,0 5,5 0,0"/>
<addSpan/><damageSpan/><delSpan/>
<subst><add/></subst>
<rdgGrp><lem/><lem/></rdgGrp>
<variantEncoding location="external" method="parallel-segmentation"/>
<relation active="#a" mutual="#b"/>
<relation name="a" passive="#b"/>
<link target="#a"/><join target="#a"/>
<l><ab/></l>
<textNode minOccurs="3" maxOccurs="2"/>
<textNode minOccurs="2"/>
<moduleSpec ident="one"/><macroSpec ident="m" module="other"/>
<classSpec ident="c" validUntil="1999-01-01"/>
<specGrp><elementRef key="p" maxOccurs="2"/></specGrp>
<content><elementRef key="p" source="a"/></content>
<moduleRef key="a" prefix="x" include="a" except="b"><content/></moduleRef><moduleRef key="b" prefix="x"/>
<elementSpec ident="a" mode="delete"><desc/></elementSpec>
<elementSpec ident="b" mode="change"/>
<dataSpec ident="d"><content><anyElement/></content></dataSpec>
<elementSpec ident="c"><listRef><listRef/><ptr target="#a #b"/></listRef></elementSpec>
<elementSpec ident="d"><model/><model/><model predicate="a"/><model predicate="a"/></elementSpec>
<modelSequence><model output="web"/></modelSequence>
<sequence/><alternate/>
<constraintDecl scheme="a"/><constraintDecl scheme="a"/>
<constraintSpec ident="a" mode="delete"><desc/></constraintSpec>
<constraintSpec ident="b" mode="change"/>
<constraintSpec ident="b" mode="add"/>
<constraintSpec ident="c" scheme="schematron"><constraint><rule xmlns="http://www.ascc.net/xml/schematron"/></constraint></constraintSpec>
<constraintSpec ident="d" scheme="other"><constraint><sch:rule/></constraint></constraintSpec>
<constraintSpec ident="e" scheme="schematron"><constraint><sch:assert test="a"/></constraint></constraintSpec>
<attList><attDef ident="a"/><attDef ident="a" usage="req"><defaultVal/></attDef></attList>
<attDef ident="a"><datatype maxOccurs="2"/><defaultVal>x y</defaultVal><valList type="closed"/></attDef>
<attDef ident="a"><datatype/><defaultVal>x</defaultVal><valList type="closed"/></attDef>
<dataRef key="a" restriction="b"><dataFacet/></dataRef>
<superEntry/><re/><attRef/>
<model behaviour="alternate"><param/></model><model behaviour="anchor"><param/></model><model behaviour="block"><param/></model>
<model behaviour="body"><param/></model><model behaviour="break"><param/></model><model behaviour="cell"><param/></model>
<model behaviour="cit"><param/></model><model behaviour="document"><param/></model><model behaviour="figure"><param/></model>
<model behaviour="glyph"><param/></model><model behaviour="graphic"><param/></model><model behaviour="heading"><param/></model>
<model behaviour="index"><param/></model><model behaviour="inline"><param/></model><model behaviour="link"><param/></model>
<model behaviour="list"><param/></model><model behaviour="listItem"><param/></model><model behaviour="metadata"><param/></model>
<model behaviour="note"><param/></model><model behaviour="paragraph"><param/></model><model behaviour="row"><param/></model>
<model behaviour="section"><param/></model><model behaviour="table"><param/></model><model behaviour="text"><param/></model>
<model behaviour="title"><param/></model>
</TEI>
