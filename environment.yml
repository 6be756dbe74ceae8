# conda env create -f environment.yml; conda activate douglas-kit; douglas-kit start
name: douglas-kit
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - charset-normalizer>=3.3
  - ipykernel>=6.29
  - ipywidgets>=8.1.2
  - jinja2>=3.1.4
  - jupyterlab>=4.2
  - matplotlib>=3.9
  - mistune>=3.0.2
  - nbclient>=0.10
  - nbconvert>=7.16
  - nbformat>=5.10
  - networkx>=3.2
  - numpy>=2.0
  - openpyxl>=3.1.2
  - pillow>=10.1
  - pint>=0.24.4
  - pydantic>=2.8
  - pygments>=2.17
  - rich>=13.7
  - scipy>=1.13
  - sympy>=1.13
  - typer>=0.16
  - pip
  - pip:
      - chemicals>=1.5
      - latex2mathml>=3.77
      - thermo>=0.6
      - .
