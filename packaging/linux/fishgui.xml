<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-fishgui">
    <comment>FishGUI project</comment>
    <comment xml:lang="es">Proyecto de FishGUI</comment>
    <comment xml:lang="fr">Projet FishGUI</comment>
    <sub-class-of type="application/json"/>
    <icon name="fishgui"/>
    <glob pattern="*.fishgui"/>
  </mime-type>
</mime-info>
