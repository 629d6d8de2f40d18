<resource><identifier identifierType="DOI">10.5555/invented</identifier>
<creators><creator><creatorName>Roe, Jo</creatorName><nameIdentifier nameIdentifierScheme="ORCID">0</nameIdentifier></creator></creators>
<titles><title>Invented</title></titles><resourceType resourceTypeGeneral="JournalArticle"/>
<relatedIdentifiers><relatedIdentifier relatedIdentifierType="DOI" relationType="IsSupplementTo">10.5555/a</relatedIdentifier></relatedIdentifiers>
<geoLocations><geoLocation><geoLocationBox>1 2 3 4</geoLocationBox></geoLocation></geoLocations></resource>
