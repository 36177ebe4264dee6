Third-party notices

Corrwatch comes with the libraries below, unchanged, in the folder lib. Each remains under the
licence that its authors give. Where a jar has licence and notice files, they are in its META-INF
folder. The source of each library is published
beside it, under the same Maven coordinates, with the classifier "sources".
<#list dependencyMap as entry>
<#assign library = entry.getKey()>

${library.artifactId}-${library.version}.jar (${library.groupId}:${library.artifactId})
<#if library.url??>
  ${library.url}
</#if>
<#if (library.organization.name)??>
  By ${library.organization.name}
</#if>
<#list library.licenses as licence>
  ${licence.name}<#if licence.url??>: ${licence.url}</#if>
</#list>
</#list>
