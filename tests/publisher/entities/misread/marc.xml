<!-- An invented record. format-1.tar.xz is what commit 714b297 published of this file and sheet.csv, less its bulky files. -->
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nam a2200000 a 4500</leader>
  <controlfield tag="001">m1</controlfield>
  <datafield tag="050" ind1=" " ind2="4"><subfield code="a">QC100</subfield><subfield code="b">.E9 no. 5</subfield></datafield>
  <datafield tag="245" ind1="0" ind2="0"><subfield code="a">An invented report</subfield></datafield>
  <datafield tag="260" ind1=" " ind2=" "><subfield code="b">Example Bureau :</subfield><subfield code="b">for sale by Sample Shop,</subfield><subfield code="c">1970.</subfield></datafield>
</record>
